// payload-reserve runs in a process of its own, since Payload keeps the first translations it sees.
import { mock } from 'node:test'
import * as theirs from 'payload-reserve'

import { answersOf } from './answersOf.js'
import { deploy, dump, OPTIONS } from './deploy.js'
import { fill } from './fill.js'

const { database, migrationDir, now } = JSON.parse(process.argv[2])
mock.timers.enable({ apis: ['Date'], now })

const app = await deploy(database, migrationDir, { plugins: [theirs.payloadReserve(OPTIONS)] })
const records = await fill(app)
const answers = await answersOf(theirs, app, records)
const rows = await dump(app.payload)
await app.stop()
process.send({ ...records, answers, rows }, () => process.exit())
