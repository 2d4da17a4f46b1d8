import { clearTimeout, setTimeout } from 'node:timers'

import { giveWay } from './pace.js'

/** Runs tasks one after the other. One that takes too long goes on, but no longer holds up the next. */
export class Lane {
  #free: Promise<void> = Promise.resolve()
  readonly #patience

  constructor(patienceMs: number) {
    this.#patience = patienceMs
  }

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    const before = this.#free
    let leave!: () => void
    this.#free = new Promise((resolve) => (leave = resolve))
    await before
    await giveWay()
    const timer = setTimeout(leave, this.#patience)
    try {
      return await task()
    } finally {
      clearTimeout(timer)
      leave()
    }
  }
}
