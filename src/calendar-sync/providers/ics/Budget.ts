import type { Steps } from '../../../engine/Steps.js'

import { CalendarError } from '../../CalendarError.js'

export const MAX_OCCURRENCES = 20_000
/** Steps of the rules' expansion. One that matches nothing still costs these. */
const MAX_STEPS = 100_000

/** What reading one calendar may cost. */
export class Budget {
  #occurrences = 0
  #steps = 0

  add(): void {
    if (++this.#occurrences <= MAX_OCCURRENCES) return
    throw new CalendarError(
      `The calendar has more than ${MAX_OCCURRENCES.toLocaleString('en')} occurrences in the time that is read.`,
    )
  }

  step(): void {
    if (++this.#steps > MAX_STEPS)
      throw new CalendarError('The calendar has rules that repeat too often.')
  }

  *metered<Result>(steps: Steps<Result>): Steps<Result> {
    for (;;) {
      const next = steps.next()
      if (next.done) return next.value
      this.step()
      yield
    }
  }
}
