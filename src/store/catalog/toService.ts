import type {
  Buffers,
  Policy,
  PolicyRule,
  Pricing,
  Service,
  ServiceLimit,
  Stay,
} from '../../engine/types.js'
import type { Options } from '../../options/types.js'
import type { PolicyRow, ServiceRow } from '../rows.js'

import { parseClock } from '../../engine/time/clock.js'
import { WEEKDAYS } from '../../engine/time/day.js'
import { DAY, HOUR, MINUTE } from '../../engine/time/units.js'
import { fieldsNamed } from '../reading/findSettings.js'
import { overridden, toPolicy } from './toPolicy.js'
import { fromMinutes, toWindow, WINDOW_FIELDS } from './toWindow.js'

const FIRST_LIMITS = [
  'bookingLimit',
  'dailyBookingLimitCount',
  'dailyBookingLimitMinutes',
  'maxBookingLimit',
  'maxResourceBookingLimit',
] as const satisfies ServiceLimit[]

const ADDED_LIMITS = ['monthlyBookingLimitCount', 'weeklyBookingLimitCount'] as const

export const LIMITS = [...FIRST_LIMITS, ...ADDED_LIMITS] as const

export const ADDED_SERVICE_FIELDS = [
  ...ADDED_LIMITS,
  'arrivalDays',
  'cancellationNoticePeriod',
  'checkIn',
  'checkOut',
  'classSize',
  'maxNights',
  'maxOccurrences',
  'minNights',
  'confirmation',
  'oneAtATime',
  'onlyListedStarts',
  'staffOnly',
]

export const SERVICE_FIELDS = {
  questions: fieldsNamed('type'),
  ...fieldsNamed(
    ...FIRST_LIMITS,
    ...WINDOW_FIELDS,
    'active',
    'allowGuestBooking',
    'assignment',
    'bufferTimeAfter',
    'bufferTimeBefore',
    'duration',
    'durationType',
    'maxDays',
    'policy',
    'requiredResources',
    'slotInterval',
    'slotStrategy',
  ),
}

/** The longer of the service's and the policy's on each side; the default if neither sets any. */
function toBuffers(row: ServiceRow, policy: PolicyRow | undefined, options: Options): Buffers {
  const { after, before } = policy?.constraints?.buffers ?? {}
  const set = [row.bufferTimeAfter, row.bufferTimeBefore, after, before]
  if (set.every((minutes) => typeof minutes !== 'number')) {
    return { after: fromMinutes(options.defaultBufferTime) ?? 0, before: 0 }
  }
  return {
    after: fromMinutes(Math.max(row.bufferTimeAfter ?? 0, after ?? 0)) ?? 0,
    before: fromMinutes(Math.max(row.bufferTimeBefore ?? 0, before ?? 0)) ?? 0,
  }
}

const toStay = (row: ServiceRow): Stay => ({
  arrivalDays: row.arrivalDays?.length
    ? WEEKDAYS.filter((day) => row.arrivalDays!.includes(day))
    : undefined,
  checkIn: parseClock(row.checkIn ?? '') ?? 15 * HOUR,
  checkOut: parseClock(row.checkOut ?? '') ?? 11 * HOUR,
  maxNights: row.maxNights || 30,
  minNights: row.minNights || 1,
})

/** A night is 1440 minutes. No stay is shorter, so a smaller number is a number of nights. */
function inNights(policy: Policy): Policy {
  const read = (length: number): number => (length < DAY ? (length / MINUTE) * DAY : length)
  const { allowedLengths, maxLength, minLength } = policy
  return {
    ...policy,
    allowedLengths: allowedLengths.map(read),
    maxLength: maxLength && read(maxLength),
    minLength: minLength && read(minLength),
  }
}

export function toService(
  row: ServiceRow,
  policy: PolicyRow | undefined,
  options: Options,
  pricing?: Pricing,
): Service {
  const guests = row.allowGuestBooking ?? 'inherit'
  const notice = row.cancellationNoticePeriod
  const stay = row.durationType === 'nightly' ? toStay(row) : undefined
  const policyFrom = (its: PolicyRow): Policy => (stay ? inNights(toPolicy(its)) : toPolicy(its))
  const extras = options.extensions.flatMap(({ serviceFields = [] }) => serviceFields)
  const service: Service = {
    active: row.active !== false,
    allowsGuests: guests === 'inherit' ? options.allowGuestBooking : guests === 'enabled',
    asksQuestions: Boolean(row.questions?.length),
    assignment: row.assignment ?? 'round-robin',
    buffers: toBuffers(row, policy, options),
    classSize: (!stay && row.classSize) || undefined,
    confirmation: row.confirmation ?? 'manual',
    durationType: row.durationType ?? 'fixed',
    extras: Object.fromEntries(extras.map((name) => [name, Reflect.get(row, name) ?? undefined])),
    id: row.id,
    length: fromMinutes(row.duration) ?? MINUTE,
    limits: Object.fromEntries(LIMITS.flatMap((name) => (row[name] ? [[name, row[name]]] : []))),
    maxDays: row.maxDays || 1,
    maxLength: options.maxFlexibleDuration * MINUTE,
    maxOccurrences: row.maxOccurrences || undefined,
    notice: typeof notice === 'number' ? notice * HOUR : undefined,
    oneAtATime: Boolean(row.oneAtATime),
    onlyListedStarts: Boolean(row.onlyListedStarts),
    packed: row.slotStrategy === 'packed',
    policy: policy && policyFrom(policy),
    pricing,
    requiredResources: row.requiredResources ?? [],
    slotInterval: fromMinutes(row.slotInterval || options.slotInterval),
    staffOnly: Boolean(row.staffOnly),
    stay,
    window: toWindow(row),
  }

  const variants = (policy?.rules ?? []).flatMap((rule, index): [PolicyRule, Service][] => {
    const constraints = overridden(policy!.constraints, rule)
    if (!constraints) return []
    const its = { ...policy!, constraints }
    const hasOwnMinimum = Boolean(rule.overrides?.duration?.min)
    return [
      [
        service.policy!.rules[index]!,
        {
          ...service,
          buffers: toBuffers(row, its, options),
          policy: policyFrom(its),
          stay: stay && hasOwnMinimum ? { ...stay, minNights: 1 } : stay,
        },
      ],
    ]
  })
  return variants.length > 0 ? { ...service, variants: new Map(variants) } : service
}
