import type { BaseDatabaseAdapter } from 'payload'

export type Dialect = 'mongodb' | 'postgres' | 'sqlite'

export function dialectOf({ name }: Pick<BaseDatabaseAdapter, 'name'>): Dialect {
  if (name === 'mongoose') return 'mongodb'
  if (name.includes('postgres')) return 'postgres'
  if (name.includes('sqlite')) return 'sqlite'
  throw new Error(
    `payload-plugin-reserve cannot keep bookings safe on the "${name}" database adapter. Use MongoDB, Postgres or SQLite.`,
  )
}
