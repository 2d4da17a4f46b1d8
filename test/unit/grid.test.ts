import fc from 'fast-check'
import { expect, it } from 'vitest'

import { onDay, sideBySide } from '../../src/admin/calendar/grid/geometry.js'
import {
  buildStatusActionLabels,
  buildStatusLabels,
  buildStatusPresentation,
} from '../../src/admin/detail/statusPresentation.js'
import { parseDay } from '../../src/engine/time/day.js'
import { Zone } from '../../src/engine/time/Zone.js'

it('never draws one booking over another, or outside its column', () => {
  const booking = fc
    .tuple(fc.nat(40), fc.integer({ max: 12, min: 1 }))
    .map(([start, length]) => ({ end: start + length, start }))
  const holds = fc.property(fc.array(booking, { maxLength: 15 }), (bookings) => {
    const boxes = sideBySide(bookings).map((box) => ({
      ...box,
      left: box.lane / box.lanes,
      right: (box.lane + box.span) / box.lanes,
    }))
    expect(boxes).toHaveLength(bookings.length)
    for (const a of boxes) {
      const meeting = boxes.filter((b) => a !== b && a.start < b.end && b.start < a.end)
      expect(meeting.filter((b) => a.left < b.right && b.left < a.right)).toEqual([])
      expect(a.right).toBeLessThanOrEqual(1)
      if (meeting.length === 0) expect([a.left, a.right]).toEqual([0, 1])
    }
  })
  fc.assert(holds, { seed: 6 })
})

it.each([
  ['2030-03-31', '2030-03-31T00:30Z', '2030-03-31T01:30Z', [1.5, 3.5]],
  ['2030-10-27', '2030-10-27T00:45Z', '2030-10-27T01:15Z', [2.75, 3.25]],
  ['2030-06-11', '2030-06-10T20:00Z', '2030-06-11T22:00Z', [0, 24]],
])("places a time by Berlin's clock on %s", (day, start, end, hours) => {
  const time = onDay(
    { end: Date.parse(end), start: Date.parse(start) },
    parseDay(day),
    Zone.find('Europe/Berlin'),
  )
  expect([time.start / 3_600_000, time.end / 3_600_000]).toEqual(hours)
})

it("gives a custom machine's statuses words and colours of their own", () => {
  const statuses = ['confirmed', 'checked-in', 'paid']
  const t = (key) => (key === 'reservation:actionCheckedIn' ? 'Check in' : key)
  const labels = buildStatusLabels(statuses, t)
  expect(Object.values(buildStatusActionLabels(statuses, labels, t))).toEqual([
    'Confirmed',
    'Check in',
    'Paid',
  ])

  const own = { background: 'gold', foreground: 'black' }
  const [usual, changed] = [
    buildStatusPresentation(statuses),
    buildStatusPresentation(statuses, { 'checked-in': own }),
  ]
  expect(new Set(Object.values(usual).map(({ background }) => background)).size).toBe(3)
  expect(changed).toEqual({ ...usual, 'checked-in': own })
})
