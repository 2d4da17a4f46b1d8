export type Setup = {
  dialect: 'mongodb' | 'postgres' | 'sqlite'
  name: string
  transactions: boolean
  /** The server's address. `/DATABASE` stands for the name of a database. */
  url?: string
}

export const SQLITE_SETUPS: Setup[] = [
  { dialect: 'sqlite', name: 'sqlite', transactions: false },
  { dialect: 'sqlite', name: 'sqlite-transactions', transactions: true },
]
