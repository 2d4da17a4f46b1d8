import { spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { setTimeout as sleep } from 'node:timers/promises'

import { DEMO_LOGIN } from './seed.js'
import { serveOtherSite } from './otherSite/serve.js'

if (existsSync('.env')) process.loadEnvFile('.env')
const port = process.env.PORT ?? '3000'
const origin = `http://localhost:${port}`

const next = createRequire(import.meta.url).resolve('next/dist/bin/next')
// The demo's login is public, so it listens to this machine alone.
const server = spawn(
  process.execPath,
  [next, 'dev', 'dev', '--hostname', 'localhost', '--port', port],
  {
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: '1' },
    stdio: 'inherit',
  },
)
server.on('exit', (code) => process.exit(code ?? 0))
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => server.kill(signal))

async function get(path: string) {
  for (;;) {
    const response = await fetch(`${origin}/api${path}`).catch(() => undefined)
    if (response?.ok) return response.json()
    if (response) throw new Error(`${path} answered ${response.status}; see the log above.`)
    await sleep(500)
  }
}

async function printWelcome() {
  const [service] = (await get('/services?where[name][equals]=Haircut')).docs
  const dayAfter = (days: number) =>
    new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)
  const query = `service=${service?.id}&startDate=${dayAfter(2)}&endDate=${dayAfter(30)}`
  const [slot] = service ? (await get(`/reserve/slots?${query}`)).slots : []

  const other = await serveOtherSite(origin)
  console.log(
    `\n  Booking page ${origin}\n  Another site ${other.origin}\n  Admin panel  ${origin}/admin\n  Login        ${DEMO_LOGIN.email} / ${DEMO_LOGIN.password}\n`,
  )
  if (!slot) return
  const body = {
    service: service.id,
    startTime: slot.start,
    guest: { name: 'Demo Guest', email: 'guest@example.com' },
  }
  console.log(
    `  Book a haircut:\n  curl ${origin}/api/reserve/book -H 'Content-Type: application/json' -d '${JSON.stringify(body)}'\n`,
  )
}

await printWelcome().catch((error: Error) => {
  console.error(error.message)
  server.kill()
  process.exit(1)
})
