import type { CollectionBeforeChangeHook, PayloadRequest } from 'payload'

import type { Actor } from '../../access/actorOf.js'
import type { Guard } from '../../booking/checks/Guard.js'
import type { Intent } from '../../booking/Intent.js'
import type { Catalog, Id, Part } from '../../engine/types.js'
import type { Options } from '../../options/types.js'
import type { HoldRow, ReservationFields, ReservationRow } from '../../store/rows.js'
import type { Deadline } from '../../store/transactions/Deadline.js'
import type { OpenScope } from '../../store/transactions/openScope.js'
import type { Scope } from '../../store/transactions/Scope.js'

import { optionsOf } from '../../options/optionsOf.js'
import { giveWay } from '../../pacing/pace.js'
import { FEW_ITEMS } from '../fields/inTurns.js'

/** What the hooks find out about the write of one reservation. */
export type Change = {
  /** The live hold that a new booking is made from, whose rules it keeps. */
  agreed?: HoldRow
  catalog?: Catalog
  /** Each is given the row as it is about to be written, after every hook and validation. */
  guards: ((row: ReservationFields) => Guard | Promise<Guard | undefined> | undefined)[]
  /** Set when the booking is new or has moved. */
  placed?: [Part, ...Part[]]
  previous?: ReservationRow
  stored?: ReservationRow
}

/** One create, update or deletion of reservations, from its first hook to its last. */
export type Call = {
  actor: Actor
  allowConfirmedOnCreate: boolean
  /** By id. A bulk update has many; a create has one, under `undefined`. */
  changes: Map<Id | undefined, Change>
  deadline: Deadline
  intent?: Intent
  isBulk: boolean
  /** The scope that the request was in when the call began. */
  joined?: Scope
  /** A scope of the call's own, where the request has none. */
  opened?: Promise<OpenScope>
  overrideAccess: boolean
  /** The data as the caller sent it, before Payload filled in the stored values. */
  sent: ReservationFields
  skipReservationHooks: boolean
}

export const CALL = Symbol.for('payload-plugin-reserve.call')

export const callOf = (req: PayloadRequest & { [CALL]?: Call }): Call | undefined => req[CALL]

export type HookArgs = {
  call: Call
  change: Change
  data: ReservationFields
  options: Options
  /** Unset on create. */
  previous?: ReservationRow
  req: PayloadRequest
}

/** A `beforeChange` hook. It runs for ordinary calls or, with `onSkip`, for skipping ones instead. */
export const beforeChange =
  (
    hook: (args: HookArgs) => unknown,
    { onSkip = false } = {},
  ): CollectionBeforeChangeHook<ReservationRow> =>
  async ({ data, operation, originalDoc, req }) => {
    const call = callOf(req)
    if (!call)
      throw new Error('A beforeOperation hook has replaced the request of a reservation write.')
    const previous = operation === 'update' ? originalDoc : undefined
    const change = call.changes.get(previous?.id) ?? { guards: [], previous }
    call.changes.set(previous?.id, change)

    if (call.skipReservationHooks !== onSkip) return data
    if ((data.items?.length ?? 0) > FEW_ITEMS) await giveWay()
    return (await hook({ call, change, data, options: optionsOf(req), previous, req })) ?? data
  }
