import { spawn } from 'node:child_process'
import { once } from 'node:events'

import { startDatabases } from './support/startDatabases.js'
import { hasRadicale } from './support/startRadicale.js'

const { report, setups, stop } = await startDatabases()
report()

const vitest = spawn(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)],
  { env: { ...process.env, TEST_SETUPS: JSON.stringify(setups) }, stdio: 'inherit' },
)
process.on('SIGINT', () => vitest.kill('SIGINT'))
const [code] = await once(vitest, 'exit')

await stop()
const lacksRadicale = !hasRadicale()
if (lacksRadicale) {
  const banner = '!'.repeat(78)
  console.error(`${banner}\nSKIPPED the CalDAV tests. Run: pip install radicale==3.9.0\n${banner}`)
}
const skipped = report() || lacksRadicale
process.exit(code === 0 && !(skipped && process.env.CI) ? 0 : 1)
