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
  const exited = once(child, 'close')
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
    /** Resolves once the process has died, about to store its next row in that collection. */
    async crashWhileBooking(body: object, collection = 'reservations', path = '/book') {
      child.send({ bodies: [body], crashAt: collection, paths: [path] })
      await exited
    },
    /** Resolves once the process has died, just after the adapter has stored the second of a change's bookings. */
    async crashWhileWriting(body: object, path: string) {
      child.send({ bodies: [body], crashAfter: 2, paths: [path] })
      await exited
    },
    /** Kills it a moment after so many answers to a burst, and returns the answers that it gave. */
    async killDuringBurst(
      bodies: object[],
      { after, delay, paths }: { after: number; delay: number; paths?: string[] },
    ) {
      const answers = []
      child.on('message', (answer) => {
        if (answers.push(answer) === after) setTimeout(() => child.kill('SIGKILL'), delay)
      })
      child.send({ bodies, oneByOne: true, paths })
      await exited
      return answers
    },
    flush() {
      child.send({ flush: true })
      return next()
    },
    async stop() {
      child.kill()
      await exited
    },
  }
}
