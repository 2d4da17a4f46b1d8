import type { EventEmitter } from 'node:events'
import type { BaseDatabaseAdapter } from 'payload'

import { connect } from 'node:net'

import type { Options } from '../../options/types.js'

import { SECOND } from '../../engine/time/units.js'
import { PATIENCE } from '../transactions/Gate.js'
import { allowNames } from './statementNames.js'

const COMMIT = Symbol.for('payload-plugin-reserve.commit')

/** What the plugin uses of node-postgres, on which it may not depend. */
type Client = EventEmitter & {
  [COMMIT]?: { isCommitted: boolean }
  host: string
  port: number
  processID: number
  query: (config: { text?: string } | string, ...rest: unknown[]) => unknown
  release: (destroy?: boolean) => void
  secretKey: number
}

type Pool = EventEmitter & { connect: () => Promise<Client> }

const CANCEL_REQUEST = 80877102

/** Closes a connection that is out of the pool, and frees its place there. */
function discard(client: Client): void {
  const { release } = client
  // Whoever took it may yet give it back, which the pool would answer with an exception.
  client.release = () => {}
  try {
    release(true)
  } catch {
    // It was back in the pool, which has seen to it.
  }
}

/** A server that is busy with a statement keeps its locks, even when its client has gone. */
function cancelStatement({ host, port, processID, secretKey }: Client): void {
  const request = Buffer.alloc(16)
  for (const [index, value] of [16, CANCEL_REQUEST, processID, secretKey].entries()) {
    request.writeInt32BE(value, index * 4)
  }
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host)
  socket.on('error', () => {}).setTimeout(PATIENCE, () => socket.destroy())
  socket.unref().end(request)
}

const clientOf = (db: BaseDatabaseAdapter, transactionID: number | string): Client | undefined =>
  (db.sessions?.[transactionID]?.db as { session?: { client?: Client } } | undefined)?.session
    ?.client

/** Returns what says, after the commit, whether the server was heard to agree to it. */
export function listenForCommit(
  db: BaseDatabaseAdapter,
  transactionID: number | string,
): () => boolean {
  const [client, heard] = [clientOf(db, transactionID), { isCommitted: false }]
  if (client) client[COMMIT] = heard
  return () => heard.isCommitted
}

export function dropConnectionOf(db: BaseDatabaseAdapter, transactionID: number | string): void {
  const client = clientOf(db, transactionID)
  if (!client?.processID || !('release' in client)) return
  cancelStatement(client)
  discard(client)
}

function watchClient(client: Client, patience: number): void {
  // Unheard, this would end the process. The statement that was under way fails by itself.
  client.on('error', () => {})
  client.on('end', () => setImmediate(discard, client))

  const query = client.query.bind(client)
  client.query = (config, ...rest) => {
    const result = query(config, ...rest)
    if (typeof config !== 'object' || !(result instanceof Promise)) return result
    const heard = client[COMMIT]
    if (heard && (config.text === 'commit' || config.text === 'rollback')) {
      client[COMMIT] = undefined
      // The COMMIT of a transaction that has failed is answered with ROLLBACK.
      result.then(
        ({ command }: { command: string }) => (heard.isCommitted = command === 'COMMIT'),
        () => {},
      )
    }
    if (!config.text?.startsWith('begin')) return result
    const timer = setTimeout(discard, patience, client).unref()
    void result.catch(() => discard(client)).finally(() => clearTimeout(timer))
    return result
  }
}

/** A pooler greets its clients with a process id of its own making. */
async function isDirect(pool: Pool): Promise<boolean> {
  const client = await pool.connect()
  try {
    const { rows } = (await client.query('select pg_backend_pid() as id')) as {
      rows: [{ id: number }]
    }
    return rows[0].id === client.processID
  } finally {
    client.release()
  }
}

/**
 * Drizzle never gives back a connection whose BEGIN has failed, so each one that had died unnoticed
 * would be lost to the pool for good. Here a dead connection frees its place.
 */
export function reclaimDeadConnections(db: BaseDatabaseAdapter, options: Options): void {
  const patience = Math.max(options.writeTimeoutSeconds * SECOND, PATIENCE)
  const open = db.connect?.bind(db)
  let watched: EventEmitter | undefined
  db.connect = async (args) => {
    // The adapter makes its pool at once, and has its first connection only later.
    const opening = open?.(args)
    const { pool } = db as { pool?: Pool }
    if (!pool || pool === watched) return opening
    watched = pool.on('connect', (client: Client) => watchClient(client, patience))
    pool.on('error', ({ message }: Error) =>
      db.payload.logger.warn(`An idle Postgres connection was lost: ${message}`),
    )
    await opening
    allowNames(db, await isDirect(pool).catch(() => false))
  }
}
