import { setTimeout as sleep } from 'node:timers/promises'

import { SECOND } from '../engine/time/units.js'

/** A limit that outlasts these is a quota. The next run of the job tries again. */
const WAITS = [SECOND, 2 * SECOND, 4 * SECOND]

/** Holds up all the workers of one queue while its receiver's rate limit lasts. */
export class Pause {
  #current?: Promise<void>
  #inARow = 0

  begin(): void {
    this.#current ??= sleep(WAITS[this.#inARow++] ?? 0).then(() => (this.#current = undefined))
  }

  /** Something has got through. */
  reset(): void {
    this.#inARow = 0
  }

  /** Resolves to whether it is worth going on. */
  async isOver(): Promise<boolean> {
    await this.#current
    return this.#inARow <= WAITS.length
  }
}
