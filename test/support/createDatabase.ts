import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import pg from 'pg'

import type { Setup } from './setups.js'

export type Database = Setup & { url: string }

/** An empty database of this set-up. */
export async function createDatabase(setup: Setup): Promise<Database> {
  if (!setup.url) {
    const folder = mkdtempSync(path.join(tmpdir(), 'reserve-sqlite-'))
    return { ...setup, url: `file:${path.join(folder, 'test.db')}` }
  }
  const name = `reserve_${randomBytes(6).toString('hex')}`
  if (setup.dialect === 'postgres') {
    const client = new pg.Client(setup.url.replace('DATABASE', 'postgres'))
    await client.connect()
    await client.query(`create database ${name}`)
    await client.end()
  }
  return { ...setup, url: setup.url.replace('DATABASE', name) }
}

export function removeFiles({ dialect, url }: Database) {
  if (dialect !== 'sqlite') return
  rmSync(path.dirname(url.slice('file:'.length)), { force: true, recursive: true })
}

/** `onQuery` hears of every statement or command that is sent. */
export async function adapterFor(
  { dialect, transactions, url }: Database,
  { onQuery, push = true, ...args }: { onQuery?: (query: string) => void; push?: boolean } = {},
) {
  const sql = { logger: onQuery && { logQuery: onQuery }, push, ...args }
  if (dialect === 'sqlite') {
    const { sqliteAdapter } = await import('@payloadcms/db-sqlite')
    return sqliteAdapter({
      client: { url },
      transactionOptions: transactions ? {} : undefined,
      ...sql,
    })
  }
  if (dialect === 'postgres') {
    const { postgresAdapter } = await import('@payloadcms/db-postgres')
    const off = transactions ? undefined : false
    return postgresAdapter({ pool: { connectionString: url }, transactionOptions: off, ...sql })
  }
  const { mongooseAdapter } = await import('@payloadcms/db-mongodb')
  return mongooseAdapter({
    afterOpenConnection({ connection }) {
      connection.getClient().on('commandStarted', ({ command, commandName }) => {
        // The rest of a result is not another query, nor is Mongoose's index building at start-up.
        if (!['create', 'createIndexes', 'getMore'].includes(commandName))
          onQuery?.(JSON.stringify(command))
      })
    },
    connectOptions: { monitorCommands: Boolean(onQuery) },
    ensureIndexes: true,
    url,
    ...args,
  })
}
