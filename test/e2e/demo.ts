import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'

import { DEMO_LOGIN } from '../../dev/seed.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { startMailServer } from '../fakes/mailServer.js'
import { freePort } from '../support/freePort.js'

const next = createRequire(import.meta.url).resolve('next/dist/bin/next')

/** The demo's production build on a new database, with a fake Google and a mail server. */
export async function startDemo(more = {}) {
  const [google, mail, port] = [await startFakeGoogle(), await startMailServer(), await freePort()]
  const folder = mkdtempSync(path.join(tmpdir(), 'reserve-demo-'))
  const database = { dialect: 'sqlite', url: `file:${path.join(folder, 'demo.db')}` }
  const origin = `http://localhost:${port}`
  const env = {
    ...process.env,
    CALENDAR_HOSTS: '127.0.0.1',
    DATABASE_URL: database.url,
    GOOGLE_CLIENT_ID: google.config.clientId,
    GOOGLE_CLIENT_SECRET: google.config.clientSecret,
    GOOGLE_ENDPOINTS: JSON.stringify(google.config.endpoints),
    NEXT_TELEMETRY_DISABLED: '1',
    OUTLOOK_CLIENT_ID: '',
    PORT: String(port),
    SMTP_URL: `smtp://127.0.0.1:${mail.port}`,
    STRIPE_SECRET_KEY: '',
    ...more,
  }

  // Payload creates the tables only outside production.
  const { stdout: seedLog } = await promisify(execFile)(
    process.execPath,
    ['--import', 'tsx', 'test/e2e/createTables.ts'],
    {
      env: { ...env, NODE_ENV: 'development', SMTP_URL: '' },
    },
  )
  const server = spawn(process.execPath, [next, 'start', 'dev', '--hostname', 'localhost'], {
    env: { ...env, NODE_ENV: 'production' },
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  const isUp = () =>
    fetch(`${origin}/api/reserve/openapi.json`).then(
      ({ ok }) => ok,
      () => false,
    )
  while (server.exitCode === null && !(await isUp())) await sleep(200)

  let token = ''
  /** As staff. It throws unless the answer is a success. */
  async function api(method: string, route: string, body?: object) {
    const response = await fetch(`${origin}/api${route}`, {
      body: JSON.stringify(body),
      headers: { authorization: `JWT ${token}`, 'content-type': 'application/json' },
      method,
    })
    const answer = await response.json()
    if (!response.ok) throw new Error(`${route} answered ${JSON.stringify(answer)}`)
    return answer.doc ?? answer
  }
  token = (await api('POST', '/users/login', DEMO_LOGIN)).token

  async function stop() {
    server.kill('SIGKILL')
    await once(server, 'exit')
    google.close()
    mail.close()
    rmSync(folder, { force: true, recursive: true })
  }
  return { api, database, google, mail, origin, seedLog, stop, token }
}
