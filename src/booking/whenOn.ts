import type { FeatureOptions } from '../options/types.js'
import type { Session } from './Session.js'

import { optionsOf } from '../options/optionsOf.js'

type Operation<Result> = (session: Session, input: unknown) => Promise<Result>

/** A feature's server functions are exported whether or not it is on. */
export const whenOn =
  <Result>(option: keyof FeatureOptions, operation: Operation<Result>): Operation<Result> =>
  (session, input) => {
    if (!optionsOf(session.req)[option])
      throw new Error(`This needs the option "${option}" of payloadReserve().`)
    return operation(session, input)
  }
