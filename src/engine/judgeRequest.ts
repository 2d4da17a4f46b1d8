import type { Snapshot } from './judge.js'
import type { Catalog, Part, Violation } from './types.js'

import { openWindows } from './hours.js'
import { overlap } from './intervals.js'
import { judge } from './judge.js'
import { startsFor } from './openStarts.js'
import { isSeat, sameAs, timeOf } from './parts.js'
import { binds } from './rules/binds.js'
import { calendarFor } from './rules/checkRules.js'
import { serviceOf } from './serviceOn.js'
import { countOf, startsIn } from './starts.js'
import { finish } from './Steps.js'
import { usualLength } from './usualLength.js'
import { busyTimes } from './verdicts.js'

function isListed(part: Part, parts: Part[], snapshot: Snapshot): boolean {
  const { catalog, occupancy } = snapshot
  if (part.nightZone ?? occupancy.classOf(part)) return true
  const together = [part, ...parts.filter((each) => each !== part && each.start === part.start)]
  const windows = openWindows(together.flatMap((each) => calendarFor(each, snapshot).layers))
  if (part.dayZone) return windows.some((window) => overlap(window, timeOf(part)))

  const busy = finish(busyTimes(together, snapshot))
  const service = serviceOf(part, catalog)!
  const usual = service.durationType === 'flexible' ? usualLength(service) : service.length
  const open = windows.filter(({ end, start }) => start <= part.start && part.start < end)
  const instant = { end: part.start + 1, start: part.start }
  // The step follows the length, and a booker may have been shown the starts of either.
  return [part, { ...part, end: part.start + usual }].some((like) =>
    [...startsFor(like, open, catalog, busy)].some(
      (starts) => countOf(startsIn(starts, instant)) > 0,
    ),
  )
}

export const needsListedStart = (part: Part, { services }: Catalog): boolean =>
  !part.required && Boolean(isSeat(part) || services.get(part.service)?.onlyListedStarts)

/** `judge` for a start that a caller has chosen, which unlike a listed one may lie between two. */
export function judgeRequest(parts: Part[], snapshot: Snapshot): Violation[] {
  const { before = [], binding, catalog } = snapshot
  const found = judge(parts, snapshot)
  if (!binds(binding, 'not_listed') || found.some(({ code }) => code === 'slot_taken')) return found
  for (const part of parts) {
    if (!needsListedStart(part, catalog) || sameAs(part, before) || isListed(part, parts, snapshot))
      continue
    found.push({ code: 'not_listed', part, record: { id: part.service, kind: 'service' } })
  }
  return found
}
