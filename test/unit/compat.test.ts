import { readFileSync } from 'node:fs'
import * as theirs from 'payload-reserve'
import { expect, it } from 'vitest'

import { formatReservationDateLabel, formatReservationTime } from '../../src/compat/formatters.js'
import * as ours from '../../src/index.js'

const at = (clock: string) => `2030-06-11T${clock}:00.000Z`
const date = (clock: string) => new Date(at(clock))
const span = (start: string, end: string) => ({ end: date(end), start: date(start) })
const machine = theirs.DEFAULT_STATUS_MACHINE
const booking = {
  endTime: at('11:00'),
  guestCount: 2,
  resource: 1,
  service: 7,
  startTime: at('10:00'),
}
const overlap = {
  blockingStatuses: ['pending'],
  effectiveEnd: date('11:00'),
  effectiveStart: date('10:00'),
  resourceId: 1,
}

/** Each function's arguments, once for each call. */
const CALLS = {
  buildOverlapQuery: [[overlap], [{ ...overlap, excludeReservationId: 3 }]],
  buildSelectOptions: [[['staff', 'meeting-room']]],
  buildStatusLabels: [[['pending', 'waiting'], (key) => key]],
  computeEndTime: ['fixed', 'flexible', 'full-day'].map((durationType) => [
    {
      durationType,
      endTime: date('12:30'),
      serviceDuration: 45,
      startTime: date('10:00'),
      timeZone: 'Asia/Tokyo',
    },
  ]),
  intersectIntervals: [
    [
      [span('09:00', '12:00'), span('13:00', '17:00')],
      [span('11:00', '14:00'), span('17:00', '18:00')],
    ],
  ],
  isBlockingStatus: machine.statuses.map((status) => [status, machine]),
  mergeResourceIds: [
    [
      [1, undefined, '2'],
      [2, 3],
    ],
  ],
  resolveReservationItems: [
    [{}],
    [booking],
    [
      {
        ...booking,
        resource: { id: 1 },
        items: [
          { resource: { id: 2 } },
          { guestCount: 1, resource: 3, service: 8, startTime: at('10:30') },
        ],
      },
    ],
    [{ ...booking, items: [{ resource: 1 }, { resource: 2 }] }],
    [{ ...booking, items: [{ endTime: at('10:30'), resource: 1 }] }],
    [{ ...booking, items: [{ resource: 2 }, { resource: 2 }] }],
  ],
  roleMatches: [
    ['admin', ['admin']],
    [['a', 'b'], ['b']],
    [undefined, ['a']],
  ],
  validateTransition: [
    ['pending', 'confirmed', machine],
    ['completed', 'pending', machine],
    ['nope', 'pending', machine],
  ],
}

/** Messages are worded differently, so only their presence is compared. */
function outcomeOf(call, args) {
  try {
    const result = call(...args)
    return result?.reason ? { ...result, reason: true } : result
  } catch (error) {
    return { refusedAt: error.data.errors[0].path }
  }
}

it("exports all that payload-reserve's root does", () => {
  expect(Object.keys(ours)).toEqual(expect.arrayContaining(Object.keys(theirs)))
  for (const name of ['BUILTIN_STATUSES', 'DEFAULT_STATUS_MACHINE', 'VALID_STATUS_TRANSITIONS'])
    expect(ours[name]).toEqual(theirs[name])
})

it.each(Object.entries(CALLS))('%s gives what it gave there', (name, calls) => {
  for (const args of calls)
    expect(outcomeOf(ours[name], args)).toEqual(outcomeOf(theirs[name], args))
})

it("formats a booking's time and day in the given zone", () => {
  expect(formatReservationTime(at('20:00'), 'Asia/Tokyo', 'de')).toBe('05:00')
  expect(formatReservationTime(undefined, 'UTC')).toBe('—')
  expect(formatReservationDateLabel(at('20:00'), 'Asia/Tokyo')).toContain('Jun 12')
})

it.each(['client', 'rsc'])('exports every name of its ./%s', (entry) => {
  // Read as text, since the components cannot be loaded outside a bundler.
  const namesIn = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/\{([^}]*)\}/g)].flatMap(([, list]) =>
      list.match(/\w+/g),
    )
  const wanted = namesIn(`node_modules/payload-reserve/dist/exports/${entry}.d.ts`)
  expect(wanted.length).toBeGreaterThan(1)
  expect(namesIn(`src/exports/${entry}.ts`)).toEqual(expect.arrayContaining(wanted))
})
