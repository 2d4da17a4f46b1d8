import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Option } from '../../engine/openStarts.js'
import type { Catalog, Timetable } from '../../engine/types.js'
import type { Question } from '../checks/loadSnapshot.js'
import type { Refusal } from '../Refusal.js'

import { Availability } from '../../engine/Availability.js'
import { countOpenStarts, stepOf } from '../../engine/openStarts.js'
import { DAY } from '../../engine/time/units.js'
import { hasMoreFreeStarts } from '../../engine/verdicts.js'
import { longListings, wideReads } from '../../pacing/lanes.js'
import { pace } from '../../pacing/pace.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { loadTimetable } from '../../store/timetable/loadTimetable.js'
import { loadSnapshot } from '../checks/loadSnapshot.js'
import { MAX_SLOTS, MAX_STARTS } from '../input/statedLimits.js'
import { tooLarge } from '../Refusal.js'

/** `range` is where the slots start. The question's own range is all that they can reach. */
type Search = { options: Option[]; question: Question; range: Interval }

const SHORT_RESOURCE_DAYS = 2000

export const tooManySlots = (): Refusal =>
  tooLarge(
    'endDate',
    `An answer may hold at most ${MAX_SLOTS.toLocaleString('en')} slots. Ask for fewer days.`,
  )

const tooManyStarts = (): Refusal =>
  tooLarge(
    'endDate',
    `A search may cover at most ${MAX_STARTS.toLocaleString('en')} starts, counted once for each resource. Ask for fewer days or resources.`,
  )

function narrowed({ resources, services }: Catalog, { partsAt }: Option, start: number): Catalog {
  const ids = partsAt(start).map(({ resource }) => resource)
  return { resources: new Map(ids.map((id) => [id, resources.get(id)!])), services }
}

/** Counts from the hours alone, and stops at the first resource that takes it over a limit. */
async function refuseTooMuch(
  req: PayloadRequest,
  { options, question, range }: Search,
  timetable: Timetable,
): Promise<void> {
  const availability = new Availability(timetable, question.range)
  const context = { availability, catalog: question.catalog, now: Date.now() }
  let total = 0
  let hasLooked = false
  for (const option of options) {
    const count = await pace(countOpenStarts(option, range, context))
    total += count * option.resources.length
    if (total > MAX_STARTS) throw tooManyStarts()
    if (count <= MAX_SLOTS || hasLooked) continue

    // Enough of them may be taken to leave an answer that fits.
    hasLooked = true
    const catalog = narrowed(question.catalog, option, range.start)
    const snapshot = await loadSnapshot(req, { ...question, catalog, timetable })
    if (await pace(hasMoreFreeStarts(MAX_SLOTS, option, range, snapshot))) throw tooManySlots()
  }
}

/** The first option over the fewest days that can be too many. Most refusals need read no more. */
function headOf({ options, question, range }: Search, step: number): Search | undefined {
  const [option] = options
  if (!option) return undefined
  const most = Math.min(MAX_SLOTS, MAX_STARTS / option.resources.length)
  const end = range.start + most * step + 2 * DAY
  if (end >= range.end) return undefined
  return {
    options: [option],
    question: {
      ...question,
      catalog: narrowed(question.catalog, option, range.start),
      range: { end: question.range.end - (range.end - end), start: question.range.start },
    },
    range: { end, start: range.start },
  }
}

/** Runs a short listing at once. A long one is sized up first, and then waits for its turn. */
export async function limitWork<Result>(
  req: PayloadRequest,
  search: Search,
  list: (question: Question) => Promise<Result>,
): Promise<Result> {
  const { options, range } = search
  const { catalog, range: reach } = search.question
  const length = range.end - range.start
  // As if every resource were open around the clock.
  const step = options[0] ? stepOf(options[0].partsAt(range.start)[0]!, catalog) : Infinity
  const each = length / step
  const starts = each * options.reduce((sum, { resources }) => sum + resources.length, 0)
  if (starts <= MAX_SLOTS && (catalog.resources.size * length) / DAY <= SHORT_RESOURCE_DAYS) {
    return list(search.question)
  }

  const question = { ...search.question, externalBusy: new ExternalBusy() }
  const timetable = await wideReads.run(async () => {
    const head = headOf({ ...search, question }, step)
    if (head) {
      const its = await loadTimetable(req, head.question.catalog, head.question.range)
      await refuseTooMuch(req, head, its)
    }
    const loaded = await loadTimetable(req, catalog, reach)
    if (each > MAX_SLOTS || starts > MAX_STARTS) {
      await refuseTooMuch(req, { ...search, question }, loaded)
    }
    return loaded
  })
  // The host's code may be slow, and nobody else should wait for it.
  await question.externalBusy.load(req, [...catalog.resources.keys()], reach)
  return longListings.run(() => list({ ...question, timetable }))
}
