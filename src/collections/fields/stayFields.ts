import type { Field, PayloadRequest, TextField } from 'payload'

import type { ServiceRow } from '../../store/rows.js'

import { isBlank } from '../../booking/input/readValues.js'
import { MAX_RANGE_DAYS } from '../../booking/input/statedLimits.js'
import { parseClock } from '../../engine/time/clock.js'
import { DAY, HOUR } from '../../engine/time/units.js'
import { added } from '../../store/schema/addedFields.js'
import { say } from '../../translations/translate.js'
import { wholeNumber } from './basicFields.js'
import { weekdayChoices } from './timeFields.js'

const forStays = {
  condition: ({ durationType }: Partial<ServiceRow>): boolean => durationType === 'nightly',
}

const timeIn = (value: unknown): number | undefined =>
  typeof value === 'string' ? parseClock(value) : undefined

const clock = (name: 'checkIn' | 'checkOut', defaultValue: string): TextField => ({
  name,
  type: 'text',
  admin: { ...forStays, placeholder: defaultValue },
  defaultValue,
  validate(
    value: unknown,
    { req, siblingData }: { req: PayloadRequest; siblingData: Partial<ServiceRow> },
  ) {
    if (isBlank(value)) return true
    const time = timeIn(value)
    if (time === undefined || time === DAY) return say(req, 'errorClock')
    // Each stay would otherwise take a night from the next.
    return (
      name === 'checkIn' ||
      time <= (timeIn(siblingData.checkIn) ?? 15 * HOUR) ||
      say(req, 'errorCheckOut')
    )
  },
})

function maxNights(): Field {
  const field = wholeNumber('maxNights', {
    admin: forStays,
    defaultValue: 30,
    max: MAX_RANGE_DAYS - 1,
    min: 1,
  })
  const check = field.validate as (value: unknown, args: object) => string | true
  return {
    ...field,
    hasMany: false,
    maxRows: undefined,
    minRows: undefined,
    validate: (
      value: null | number | undefined,
      args: { req: PayloadRequest; siblingData: Partial<ServiceRow> },
    ) =>
      (value ?? 30) < (args.siblingData.minNights ?? 1)
        ? say(args.req, 'errorMaxBelowMin')
        : check(value, args),
  }
}

export const stayFields = (): Field[] =>
  [
    clock('checkIn', '15:00'),
    clock('checkOut', '11:00'),
    wholeNumber('minNights', { admin: forStays, defaultValue: 1, max: MAX_RANGE_DAYS - 1, min: 1 }),
    maxNights(),
    {
      name: 'arrivalDays',
      type: 'select',
      admin: forStays,
      hasMany: true,
      options: weekdayChoices(),
    } satisfies Field,
  ].map(added)
