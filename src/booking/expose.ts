import type { Caller, Session } from './Session.js'

import { asRefusal } from './Refusal.js'
import { openSession } from './Session.js'

export type ServerFunction<Input, Result> = (caller: Caller, input: Input) => Promise<Result>

/** An operation as a function for the host's server code. */
export const expose =
  <Input, Result>(
    operation: (session: Session, input: Input) => Promise<Result>,
  ): ServerFunction<Input, Result> =>
  async (caller, input) => {
    try {
      return await operation(await openSession(caller), input)
    } catch (error) {
      throw asRefusal(error)
    }
  }
