import { z } from 'zod'

import type { Weekday } from '../../engine/time/day.js'
import type { PolicyConstraintFields, PolicyRow, PolicyRuleFields } from '../../store/rows.js'

import { formatClock, parseClock } from '../../engine/time/clock.js'
import { formatDay, WEEKDAYS } from '../../engine/time/day.js'
import { day, expected, flag, text, textAs } from '../input/schemas.js'

const object = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, { error: expected('an object') })
const list = <Item extends z.ZodType>(item: Item) =>
  z.array(item, { error: expected('a list') }).max(366, 'may have at most 366 entries')

const amount = z
  .union([z.number(), text.trim().min(1).transform(Number)], { error: expected('a number') })
  .pipe(z.number('must be a number').min(0, 'must not be negative'))

/** `{ hours: 1, minutes: 30 }`, in minutes. */
const length = object({ days: amount, hours: amount, minutes: amount })
  .partial()
  .refine((given) => Object.keys(given).length > 0, 'needs "minutes", "hours" or "days"')
  .transform(({ days = 0, hours = 0, minutes = 0 }) => days * 1440 + hours * 60 + minutes)

const DAY_NAMES = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday']
const DAY_SETS = new Map<string, Weekday[]>([
  ['everyday', [...WEEKDAYS]],
  ['weekdays', WEEKDAYS.slice(0, 5)],
  ['weekends', WEEKDAYS.slice(5)],
  ...WEEKDAYS.flatMap((each, index): [string, Weekday[]][] => [
    [each, [each]],
    [DAY_NAMES[index]!, [each]],
  ]),
])

const daySet = textAs(
  (name) => DAY_SETS.get(name.trim().toLowerCase()),
  'a day of the week, "weekdays", "weekends" or "everyday"',
)
const days = z
  .preprocess(
    (given: string | string[]) => (typeof given === 'string' ? [given] : given),
    list(daySet).min(1, 'must name a day'),
  )
  .transform((sets) => [...new Set(sets.flat())])

const clock = textAs(parseClock, 'a time of day, written as HH:mm').transform(formatClock)
const window = z
  .union(
    [
      z.tuple([text, text]).transform(([start, end]) => ({ end, start })),
      z.strictObject({ end: text, start: text }),
    ],
    'must be a pair such as ["09:00", "17:00"]',
  )
  .pipe(z.object({ end: clock, start: clock }))
  .transform(({ end, start }) => ({ endTime: end, startTime: start }))

const date = day.transform((each) => `${formatDay(each)}T12:00:00.000Z`)

const match = z.discriminatedUnion(
  'type',
  [
    object({ days, type: z.literal('weekly') }),
    object({ date, type: z.literal('date') }),
    object({ days: days.optional(), from: date, to: date, type: z.literal('date_range') }),
  ],
  { error: 'must have the type "weekly", "date" or "date_range"' },
)

const constraints = object({
  buffers: object({ after: length, before: length }).partial(),
  duration: object({ allowed: list(length), max: length, min: length }).partial(),
  grid: object({ interval_minutes: amount }),
  lead_time: object({ max: length, min: length }).partial(),
}).partial()

const toFields = ({
  buffers,
  duration,
  grid,
  lead_time: lead,
}: z.output<typeof constraints> = {}): PolicyConstraintFields => ({
  buffers: { after: buffers?.after ?? null, before: buffers?.before ?? null },
  duration: {
    allowed: duration?.allowed ?? [],
    max: duration?.max ?? null,
    min: duration?.min ?? null,
  },
  grid: grid?.interval_minutes ?? null,
  leadTime: { max: lead?.max ?? null, min: lead?.min ?? null },
})

const rule = object({
  closed: flag.optional(),
  match,
  overrides: constraints.optional(),
  windows: list(window).optional(),
}).transform(({ closed = false, match, overrides, windows = [] }): PolicyRuleFields => ({
  closed,
  date: match.type === 'date' ? match.date : match.type === 'date_range' ? match.from : null,
  days: (match.type !== 'date' && match.days) || [],
  endDate: match.type === 'date_range' ? match.to : null,
  overrides: toFields(overrides),
  type: match.type,
  windows,
}))

/** Reads a policy's JSON into its fields. What is left out is cleared, as `PUT` requires. */
export const policyJson = object({
  constraints: constraints.optional(),
  name: text.trim().min(1, 'is required').optional(),
  rules: list(rule).optional(),
}).transform(({ constraints: given, name, rules = [] }): Omit<PolicyRow, 'id'> => ({
  constraints: toFields(given),
  name,
  rules,
}))

export type PolicyInput = z.input<typeof policyJson>
