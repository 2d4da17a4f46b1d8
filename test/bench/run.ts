import os from 'node:os'
import { parseArgs } from 'node:util'

import { startDatabases } from '../support/startDatabases.js'
import { calendar } from './calendar.js'
import { compare } from './compare.js'
import { growth } from './growth.js'
import { imports } from './imports.js'
import { month } from './month.js'
import { stalls } from './stalls.js'
import { throughput } from './throughput.js'
import { width } from './width.js'
import { release } from './release.js'
import { series } from './series.js'
import { soak } from './soak.js'

const SECTIONS = {
  calendar,
  compare,
  growth,
  imports,
  month,
  release,
  series,
  soak,
  stalls,
  throughput,
  width,
}

const { values } = parseArgs({
  options: {
    database: { multiple: true, type: 'string' },
    only: { multiple: true, type: 'string' },
  },
})
const { report, setups, stop } = await startDatabases(values.database)
report()
console.log(`Node ${process.version}, ${os.cpus().length} cores, ${os.cpus()[0].model}`)

try {
  for (const [name, section] of Object.entries(SECTIONS)) {
    if (values.only && !values.only.includes(name)) continue
    const rows = []
    for (const setup of setups) {
      console.error(`${name} on ${setup.name}...`)
      rows.push(...(await section(setup)).map((row) => ({ Database: setup.name, ...row })))
    }
    if (rows.length === 0) continue
    const columns = Object.keys(rows[0])
    const lines = [columns, columns.map(() => '---'), ...rows.map(Object.values)]
    console.log(`\n## ${name}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`)
  }
} finally {
  await stop()
}
process.exit()
