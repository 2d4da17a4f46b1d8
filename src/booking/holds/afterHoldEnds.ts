import type { PayloadRequest } from 'payload'

import type { HoldRow } from '../../store/rows.js'

import { optionsOf } from '../../options/optionsOf.js'

/** Tells the features that the hold's time is free. */
export async function afterHoldEnds(
  req: PayloadRequest,
  { endTime, startTime }: HoldRow,
): Promise<void> {
  const range = { end: new Date(endTime!).getTime(), start: new Date(startTime!).getTime() }
  for (const { afterRelease } of optionsOf(req).extensions) await afterRelease?.(req, range)
}
