import { defineConfig } from 'vitest/config'

import { SQLITE_SETUPS } from './test/support/setups.js'

// `npm test` starts the servers and lists them here. Plain `vitest` runs on SQLite alone.
const setups = process.env.TEST_SETUPS ? JSON.parse(process.env.TEST_SETUPS) : SQLITE_SETUPS

// Far from UTC, off the hour and with clock changes of its own, so a use of it shows.
process.env.TZ = 'Pacific/Chatham'

/** Where transactions make a difference, every set-up runs. The rest runs once on each database. */
const WRITES =
  '{adapterOptions,booking,concurrency,crashes,holds,host,life,limits,migration,paymentRaces,recovery,schemaChanges,seatRaces,series,status,upgrade,webhooks}'
const filesOf = (name: string) =>
  ['mongodb-standalone', 'sqlite-transactions'].includes(name) ? WRITES : '*'

/** Slow files that another set-up runs to much the same effect. `TEST_ALL=1` runs them here too. */
const REPEATS = {
  'mongodb-replica-set': ['calendarSync', 'email', 'guards', 'mailServices', 'matrix', 'openapi'],
  'mongodb-standalone': ['migration', 'upgrade'],
  postgres: ['caldavAndFeeds', 'email', 'guards', 'mailServices', 'matrix', 'openapi'],
  'sqlite-transactions': ['migration'],
}
const repeatsOf = (name: string): string[] => (process.env.TEST_ALL ? [] : (REPEATS[name] ?? []))

export default defineConfig({
  test: {
    globalSetup: 'dev/buildEmbed.mjs',
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { include: ['test/unit/**/*.test.ts'], name: 'unit' } },
      ...setups.map((setup: { name: string }) => ({
        extends: true,
        test: {
          exclude: repeatsOf(setup.name).map((file) => `test/integration/${file}.test.ts`),
          include: [`test/integration/${filesOf(setup.name)}.test.ts`],
          name: setup.name,
          provide: { setup },
        },
      })),
    ],
    testTimeout: 120_000,
  },
})
