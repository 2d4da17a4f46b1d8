import type { Payload } from 'payload'

import { setTimeout as sleep } from 'node:timers/promises'
import { APIError } from 'payload'

import { SECOND } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'

/** How long the answer waits for a database that is slow to roll back. */
const GRACE = 2 * SECOND

/** The time that one booking change may take, hooks included: `writeTimeoutSeconds`. */
export class Deadline {
  #error?: APIError
  readonly #passed: Promise<never>
  readonly #timer: NodeJS.Timeout
  #waiting = 0

  /** `giveUp` takes the change back. Nothing can stop the work itself, which may go on. */
  constructor(payload: Payload, giveUp: () => Promise<unknown>) {
    const seconds = optionsOf({ payload }).writeTimeoutSeconds
    let fail: (error: APIError) => void
    this.#passed = new Promise((_, reject) => (fail = reject))
    this.#passed.catch(() => {})

    this.#timer = setTimeout(() => {
      const message = `The change took over ${seconds} s (writeTimeoutSeconds), and was rolled back.`
      const error = (this.#error = new APIError(message, 503))
      // Payload does not say when a call has failed, so its clock may run out with nobody waiting.
      if (this.#waiting > 0) payload.logger.warn(`payload-plugin-reserve: ${message}`)
      void Promise.race([giveUp(), sleep(GRACE, undefined, { ref: false })])
        .catch((err: unknown) => payload.logger.error({ err, msg: 'The rollback failed.' }))
        .then(() => fail(error))
    }, seconds * SECOND).unref()
  }

  assertNotPassed(): void {
    if (this.#error) throw this.#error
  }

  clear(): void {
    clearTimeout(this.#timer)
  }

  /** Once the time is up, the time-out is the outcome, whatever becomes of the work. */
  race<T>(work: Promise<T> | T): Promise<T> {
    this.#waiting++
    const inTime = Promise.resolve(work).finally(() => {
      this.#waiting--
      return this.#error ? this.#passed : undefined
    })
    return Promise.race([inTime, this.#passed])
  }

  restart(): void {
    if (!this.#error) this.#timer.refresh()
  }
}
