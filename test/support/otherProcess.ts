import { fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

import type { Database } from './createDatabase.js'

/** A second server on the same database. */
export async function startOtherProcess(database: Database, options = {}) {
  const script = fileURLToPath(new URL('./otherProcessMain.ts', import.meta.url))
  const child = fork(script, [JSON.stringify({ database, now: Date.now(), options })], {
    execArgv: ['--import', 'tsx', '--no-warnings'],
  })
  const exited = once(child, 'exit')
  const next = async () => {
    const [message] = await Promise.race([once(child, 'message'), exited])
    return message
  }
  await next()

  return {
    /** Posts them all to `/book` at once. */
    book(bodies: object[], headers?: object) {
      child.send({ bodies, headers })
      return next()
    },
    /** Resolves once the process has died in the middle of this booking. */
    async crashWhileBooking(body: object) {
      child.send({ bodies: [body], crash: true })
      await exited
    },
    async stop() {
      child.kill()
      await exited
    },
  }
}
