import type { PayloadRequest } from 'payload'

import type { Actor } from '../access/actorOf.js'
import type { Interval } from '../engine/intervals.js'
import type { Quote } from '../engine/prices.js'
import type { RuleContext } from '../engine/rules/checkRules.js'
import type { Id } from '../engine/types.js'
import type { HoldRow } from '../store/rows.js'
import type { ExternalBusy } from '../store/timetable/ExternalBusy.js'
import type { Guard } from './checks/Guard.js'
import type { Together } from './series/Together.js'

import { isolate } from '../options/isolate.js'

/** What an operation tells the reservation's hooks. No request from outside can carry it. */
export type Intent = {
  /** Who is acting, as the operation has established. */
  actor: Actor
  externalBusy?: ExternalBusy
  /** The bookings that are moved in the same change, after this one. */
  following?: Id[]
  /** Checked with the booking's own. */
  guards?: Guard[]
  /**
   * The hold that is converted. `row` is unset if it has gone. A feature's claim is in no holds'
   * collection, and comes with a guard that sees that it is live and uses it up.
   */
  hold?: { isClaim?: true; key: string; row?: HoldRow }
  /** The write stops short of its locks, as `rehearse` needs. */
  isRehearsal?: true
  /** What the operation has just read, which the hooks need not read again. */
  known?: RuleContext & { range: Interval }
  /** The reservations that the operation has found to be the caller's own. */
  owned?: Id[]
  /** The price at which it has been paid for. */
  paidFor?: Quote
  /** Staff take back a terminal status. */
  reopens?: true
  /** The series that a new booking is part of. A guest has one token for all of it. */
  series?: { id: string; token: string }
  /** Set where several bookings are written in one change. */
  together?: Together
}

const INTENT = Symbol.for('payload-plugin-reserve.intent')

type IntentRequest = PayloadRequest & { [INTENT]?: Intent }

export const intentOf = (req: IntentRequest): Intent | undefined => req[INTENT]

export function withIntent(req: PayloadRequest, intent: Intent | undefined): PayloadRequest {
  const copy = isolate<IntentRequest>(req, INTENT)
  copy[INTENT] = intent
  return copy
}
