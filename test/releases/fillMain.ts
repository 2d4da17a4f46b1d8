// Runs a release's own source, and leaves a database as that release would.
import { mock } from 'node:test'
import { pathToFileURL } from 'node:url'

import { deploy, dump } from '../migration/deploy.js'
import { readAll } from './readAll.js'
import { checkOut, RELEASES } from './releases.js'

const { commit, database, migrationDir, now, outside } = JSON.parse(process.argv[2])
mock.timers.enable({ apis: ['Date'], now })

const load = (file) => import(`${pathToFileURL(checkOut(commit))}/src/${file}.js`)
const { flushOutbox } = await load('events/flushOutbox')
const { syncIf } = await load('calendar-sync/syncAccount')
const exported = { ...(await load('index')), ...(await load('exports/google')) }

const { scenario } = RELEASES.find((release) => release.commit === commit)
const app = await deploy(database, migrationDir, scenario.config(exported, outside))
const { payload } = app

async function settle() {
  const { docs } = await payload.find({ collection: 'reservation-calendar-accounts' })
  for (const { id } of docs) await syncIf({ payload }, id)
  await flushOutbox(payload)
}

const records = await scenario.fill(app, settle)
const slugs = Object.keys(payload.collections).filter((slug) => !slug.startsWith('payload-'))
const answers = await readAll(app, records, slugs)
process.send({ ...records, answers, rows: await dump(payload), slugs }, () => process.exit())
