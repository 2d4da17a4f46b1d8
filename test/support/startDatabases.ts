import { MongoMemoryReplSet, MongoMemoryServer } from 'mongodb-memory-server'

import { type Setup, SQLITE_SETUPS } from './setups.js'
import { startPostgres } from './startPostgres.js'

const instance = { launchTimeout: 60_000, storageEngine: 'wiredTiger' } as const

const asServer = (server: MongoMemoryReplSet | MongoMemoryServer) => ({
  stop: () => server.stop(),
  url: server.getUri('DATABASE'),
})

const SERVERS = [
  { dialect: 'postgres', name: 'postgres', start: startPostgres, transactions: true },
  {
    dialect: 'mongodb',
    name: 'mongodb-replica-set',
    start: async () => asServer(await MongoMemoryReplSet.create({ instanceOpts: [instance] })),
    transactions: true,
  },
  {
    dialect: 'mongodb',
    name: 'mongodb-standalone',
    start: async () => asServer(await MongoMemoryServer.create({ instance })),
    transactions: false,
  },
] as const

/** Starts every database that can be started here, or those of them that are named. */
export async function startDatabases(only?: string[]) {
  const isWanted = ({ name }: { name: string }) => !only || only.includes(name)
  const setups: Setup[] = SQLITE_SETUPS.filter(isWanted)
  const stops: (() => Promise<unknown>)[] = []
  const skipped: string[] = []

  for (const { start, ...setup } of SERVERS.filter(isWanted)) {
    try {
      const { stop, url } = await start()
      setups.push({ ...setup, url })
      stops.push(stop)
    } catch (error) {
      skipped.push(`${setup.name}: ${(error as Error).message.split('\n')[0]}`)
    }
  }

  return {
    /** Says which were skipped, and returns whether any were. */
    report() {
      const banner = '!'.repeat(78)
      console.log(`Databases: ${setups.map(({ name }) => name).join(', ')}`)
      for (const reason of skipped) console.error(`${banner}\nSKIPPED ${reason}\n${banner}`)
      return skipped.length > 0
    },
    setups,
    stop: () => Promise.all(stops.map((stop) => stop())),
  }
}
