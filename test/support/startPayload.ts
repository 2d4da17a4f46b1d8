import crypto from 'node:crypto'
import { buildConfig, getPayload, handleEndpoints } from 'payload'

import { flushOutbox } from '../../src/events/flushOutbox.js'
import { adapterFor, type Database } from './createDatabase.js'

// Payload stretches each password 600,000 times, which would be much of the suite's time.
const { pbkdf2 } = crypto
crypto.pbkdf2 = (password, salt, _rounds, ...rest) => pbkdf2(password, salt, 1, ...rest)

const A_CENTURY = 100 * 365 * 24 * 3600

/** Tests move the clock, which would otherwise sign everyone out. */
const longSessions = (config) => ({
  ...config,
  collections: config.collections.map((collection) =>
    collection.auth
      ? { ...collection, auth: { ...collection.auth, tokenExpiration: A_CENTURY } }
      : collection,
  ),
})

/** Real Payload on a real database, with requests going through its own router. */
export async function startPayload(database: Database, { adapter = {}, plugins, ...host }) {
  process.env.PAYLOAD_FORCE_DRIZZLE_PUSH = 'true'
  process.env.DISABLE_PAYLOAD_HMR = 'true'
  const logs: string[] = []
  const config = await buildConfig({
    admin: { importMap: { autoGenerate: false } },
    collections: [{ slug: 'users', auth: true, fields: [] }],
    db: await adapterFor(database, adapter),
    logger: { destination: { write: (line) => void logs.push(line) }, options: {} },
    plugins: [...plugins, longSessions],
    secret: 'only-for-tests',
    telemetry: false,
    typescript: { autoGenerate: false },
    ...host,
  })

  // Drizzle draws a spinner while it creates the tables.
  const { write } = process.stdout
  process.stdout.write = () => true
  const key = crypto.randomUUID()
  const payload = await getPayload({ config, key }).finally(() => (process.stdout.write = write))

  // A server that is stopped first must not hide the failure that stopped it.
  payload.db.pool?.on('error', () => {})

  const fetch = (url: string, init?: RequestInit) => {
    init?.signal?.throwIfAborted()
    return handleEndpoints({
      config,
      payloadInstanceCacheKey: key,
      request: new Request(url, init),
    })
  }

  async function request(
    method: string,
    path: string,
    { as, body, headers } = {} as RequestOptions,
  ) {
    const isRaw =
      typeof body === 'string' || body instanceof Uint8Array || body instanceof ReadableStream
    const response = await fetch(`http://localhost/api${path}`, {
      body: isRaw ? body : JSON.stringify(body),
      duplex: 'half',
      headers: { 'content-type': 'application/json', ...authorization(as), ...headers },
      method,
    } as RequestInit)
    const isJson = response.headers.get('content-type')?.includes('json')
    return {
      body: await (isJson ? response.json() : response.text()),
      headers: response.headers,
      status: response.status,
    }
  }

  /** One run of the plugin's jobs, as a cron would start it. */
  async function runJobs() {
    await payload.jobs.handleSchedules({ queue: 'reserve' })
    const { jobStatus } = await payload.jobs.run({ queue: 'reserve', silent: { info: true } })
    const statuses = Object.values(jobStatus).map(({ status }) => status)
    if (statuses.length === 0 || statuses.some((status) => status !== 'success')) {
      throw new Error(`The jobs did not run: ${logs.at(-1)}`)
    }
  }

  /** Resolves once all that is due has been sent. */
  const flush = () => flushOutbox(payload)

  async function stop() {
    if (payload.collections['reservation-events']) await flush()
    // The adapter keeps one connection checked out, so the pool's own end() would never return.
    const { client, pool } = payload.db
    await payload.destroy()
    await Promise.all(pool?._clients.map((each) => each.end()) ?? [])
    client?.close()
  }

  return { config, fetch, flush, key, logs, payload, request, runJobs, stop }
}

export type RequestOptions = {
  as?: { token: string }
  body?: unknown
  headers?: Record<string, string>
}

export const authorization = (as?: { token: string }) =>
  as ? { authorization: `JWT ${as.token}` } : {}
