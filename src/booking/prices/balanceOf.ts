import type { PayloadRequest } from 'payload'

import type { Balance } from '../../engine/prices.js'
import type { ReservationRow } from '../../store/rows.js'

import { optionsOf } from '../../options/optionsOf.js'

/** Undefined unless a feature keeps track of payments. */
export const balanceOf = async (
  req: PayloadRequest,
  row: ReservationRow,
): Promise<Balance | undefined> =>
  optionsOf(req)
    .extensions.find((each) => each.balanceOf)
    ?.balanceOf?.(req, row)
