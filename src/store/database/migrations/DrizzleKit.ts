export type Column = {
  default?: boolean | number | string
  name: string
  notNull: boolean
  type: string
}

export type ForeignKey = {
  columnsFrom: string[]
  columnsTo: string[]
  name: string
  onDelete: string
  tableTo: string
}

export type Table = {
  columns: Record<string, Column>
  foreignKeys: Record<string, ForeignKey>
  name: string
}

export type Snapshot = { tables: Record<string, Table> }

/** What Payload's SQL adapters use of Drizzle Kit, on which the plugin may not depend. */
export type DrizzleKit = {
  generateDrizzleJson: (schema: unknown) => Promise<Snapshot>
  generateMigration: (from: Snapshot, to: Snapshot) => Promise<string[]>
  pushSchema: (
    schema: unknown,
    ...rest: unknown[]
  ) => Promise<{ apply: () => Promise<void>; statementsToExecute: string[] }>
}
