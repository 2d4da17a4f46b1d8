import fc from 'fast-check'
import { RRuleTemporal } from 'rrule-temporal'
import { describe, expect, it } from 'vitest'

import { readBusyEvents } from '../../src/calendar-sync/providers/ics/readBusyEvents.js'
import { finish } from '../../src/engine/Steps.js'
import { icsFile, stay } from '../support/icsFile.js'

const YEAR = { end: Date.UTC(2031, 0), start: Date.UTC(2030, 0), timeZone: 'America/New_York' }
const short = (instant) => new Date(instant).toISOString().slice(5, 16)
const read = (file, range = {}) =>
  finish(readBusyEvents(Buffer.from(file), { ...YEAR, ...range }))
    .sort((a, b) => a.start - b.start)
    .map(({ end, start }) => `${short(start)} ${short(end)}`)

const hour = (start, zone = ';TZID=Europe/Berlin') => `DTSTART${zone}:${start}|DURATION:PT1H`
const WEEKLY = `UID:a|${hour('20300319T100000')}|RRULE:FREQ=WEEKLY;COUNT=4`
const INVENTED =
  'BEGIN:VTIMEZONE|TZID:Zürich\\, customized|BEGIN:STANDARD|DTSTART:16010101T030000|TZOFFSETFROM:+0200|TZOFFSETTO:+0100|RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=10|END:STANDARD|BEGIN:DAYLIGHT|DTSTART:16010101T020000|TZOFFSETFROM:+0100|TZOFFSETTO:+0200|RRULE:FREQ=YEARLY;INTERVAL=1;BYDAY=-1SU;BYMONTH=3|END:DAYLIGHT|END:VTIMEZONE'
const IN_INVENTED = ';TZID="Zürich, customized"'

describe('one calendar', () => {
  const file = icsFile(
    INVENTED,
    stay('20300610', '20300613'),
    `UID:b|${hour('20300701T100000', IN_INVENTED)}`,
  )
  const folded = (bytes: Buffer) =>
    Buffer.from(bytes.toString('latin1').replace(/[^\r\n](?![\r\n])/g, '$&\r\n '), 'latin1')

  it.each(
    Object.entries({
      'as it is': file,
      'with a byte-order mark': `\uFEFF${file}`,
      'in UTF-16': Buffer.from(`\uFEFF${file}`, 'utf16le'),
      'in big-endian UTF-16': Buffer.from(file, 'utf16le').swap16(),
      'with LF': file.replaceAll('\r', ''),
      'with CR': file.replaceAll('\n', ''),
      'with blank lines and trailing spaces': `\n ${file.replaceAll('\r\n', ' \r\n\r\n')}`,
      'folded at every byte': folded(Buffer.from(file)),
      'in lower case': file.replace(/^[A-Z-]+/gm, (name) => name.toLowerCase()),
      'with no last line end': file.trim(),
      'with a text that was not folded': file.replace('Private', '\r\nEnd of\r\n'),
    }),
  )('reads the same %s', (_, variant) => {
    expect(read(variant)).toEqual(['06-10T04:00 06-13T04:00', '07-01T08:00 07-01T09:00'])
  })

  it('is refused wherever it is cut short', () => {
    for (let length = 0; length < file.trim().length; length++) {
      expect(() => read(file.slice(0, length)), String(length)).toThrow(
        expect.objectContaining({ name: 'CalendarError' }),
      )
    }
  })
})

it.each([
  [
    'an IANA zone that the file does not define',
    [hour('20300701T100000')],
    ['07-01T08:00 07-01T09:00'],
  ],
  [
    'a Windows zone',
    [hour('20300701T100000', ';TZID=W. Europe Standard Time')],
    ['07-01T08:00 07-01T09:00'],
  ],
  [
    'a zone with a prefix',
    [hour('20300701T100000', ';TZID=/mozilla.org/20050126_1/Asia/Tokyo')],
    ['07-01T01:00 07-01T02:00'],
  ],
  [
    'a skipped and a repeated time in an invented zone',
    [INVENTED, hour('20300331T023000', IN_INVENTED), hour('20301027T023000', IN_INVENTED)],
    ['03-31T01:30 03-31T02:30', '10-27T00:30 10-27T01:30'],
  ],
  [
    "a floating time in the resource's zone",
    [hour('20300701T100000', '')],
    ['07-01T14:00 07-01T15:00'],
  ],
  [
    "a floating time in the calendar's zone, and a date in the resource's",
    ['X-WR-TIMEZONE:Asia/Tokyo', hour('20300701T100000', ''), 'DTSTART:20300702'],
    ['07-01T01:00 07-01T02:00', '07-02T04:00 07-03T04:00'],
  ],
  [
    'a stay that ends on its first day as one night',
    [stay('20300310', '20300310')],
    ['03-10T05:00 03-11T04:00'],
  ],
  [
    'a start that the clocks skip',
    ['DTSTART;TZID=Europe/Berlin:20300331T023000|DTEND;TZID=Europe/Berlin:20300331T031500'],
    ['03-31T01:30 03-31T02:15'],
  ],
  [
    'stays that share a UID',
    [stay('20300110', '20300111', 'x'), stay('20300120', '20300121', 'x')],
    ['01-10T05:00 01-11T05:00', '01-20T05:00 01-21T05:00'],
  ],
  [
    'only the latest version',
    [
      `${stay('20300120', '20300121', 'x')}|SEQUENCE:2`,
      `${stay('20300110', '20300111', 'x')}|SEQUENCE:1`,
    ],
    ['01-20T05:00 01-21T05:00'],
  ],
  [
    'nothing free, cancelled or without length',
    [
      `${hour('20300701T100000')}|STATUS:CANCELLED`,
      `${hour('20300701T100000')}|TRANSP:TRANSPARENT`,
      'DTSTART:20300701T100000Z',
    ],
    [],
  ],
  [
    "not an alarm's duration",
    ['DTSTART:20300110|BEGIN:VALARM|DURATION:P9D|END:VALARM'],
    ['01-10T05:00 01-11T05:00'],
  ],
  [
    'a series across a clock change',
    [WEEKLY],
    [
      '03-19T09:00 03-19T10:00',
      '03-26T09:00 03-26T10:00',
      '04-02T08:00 04-02T09:00',
      '04-09T08:00 04-09T09:00',
    ],
  ],
  [
    'EXDATE after COUNT: listed, in another zone, and as a date',
    [`${WEEKLY}|EXDATE;TZID=Asia/Tokyo:20300319T180000,20300402T170000|EXDATE;VALUE=DATE:20300326`],
    ['04-09T08:00 04-09T09:00'],
  ],
  [
    'an inclusive UNTIL',
    [`${hour('20300701T100000')}|RRULE:FREQ=DAILY;UNTIL=20300702T080000Z`],
    ['07-01T08:00 07-01T09:00', '07-02T08:00 07-02T09:00'],
  ],
  [
    'occurrences that are moved, moved away and cancelled, whichever comes first',
    [
      `UID:a|RECURRENCE-ID:20300326T090000Z|${hour('20300327T150000')}`,
      WEEKLY,
      `UID:a|RECURRENCE-ID;TZID=Europe/Berlin:20300402T100000|${hour('20400101T100000')}`,
      'UID:a|RECURRENCE-ID:20300409T080000Z|STATUS:CANCELLED',
    ],
    ['03-19T09:00 03-19T10:00', '03-27T14:00 03-27T15:00'],
  ],
  [
    "another UID's override as an event of its own",
    [
      `UID:a|${hour('20300319T100000')}|RRULE:FREQ=DAILY;COUNT=1`,
      `UID:b|RECURRENCE-ID:20300319T090000Z|${hour('20300320T100000')}`,
    ],
    ['03-19T09:00 03-19T10:00', '03-20T09:00 03-20T10:00'],
  ],
  [
    'THISANDFUTURE',
    [
      WEEKLY,
      `UID:a|RECURRENCE-ID;RANGE=THISANDFUTURE:20300326T090000Z|DTSTART;TZID=Europe/Berlin:20300326T120000|DURATION:PT30M`,
    ],
    [
      '03-19T09:00 03-19T10:00',
      '03-26T11:00 03-26T11:30',
      '04-02T10:00 04-02T10:30',
      '04-09T10:00 04-09T10:30',
    ],
  ],
  [
    "an all-day series' override that names a midnight",
    [
      'UID:a|DTSTART;VALUE=DATE:20300107|RRULE:FREQ=WEEKLY;COUNT=2',
      'UID:a|RECURRENCE-ID;TZID=Europe/Berlin:20300114T000000|DTSTART;VALUE=DATE:20300115',
    ],
    ['01-07T05:00 01-08T05:00', '01-15T05:00 01-16T05:00'],
  ],
  [
    'RDATE',
    [
      `${hour('20200101T100000')}|RDATE;TZID=Europe/Berlin:20300701T120000|RDATE;VALUE=PERIOD:20300702T100000Z/PT2H`,
    ],
    ['07-01T10:00 07-01T11:00', '07-02T10:00 07-02T12:00'],
  ],
  ['no 29 February in an ordinary year', ['DTSTART:20200229|RRULE:FREQ=YEARLY'], []],
  [
    'free and busy periods',
    [
      'BEGIN:VFREEBUSY|FREEBUSY:20300701T100000Z/20300701T110000Z|FREEBUSY;FBTYPE=FREE:20300702T100000Z/PT1H|END:VFREEBUSY',
    ],
    ['07-01T10:00 07-01T11:00'],
  ],
  [
    'past a broken event that is long over',
    [hour('20100101T100000', ';TZID=Nowhere').replace('DURATION:PT1H', 'DTEND:20090101T100000')],
    [],
  ],
])('reads %s', (_, components, expected) => {
  expect(read(icsFile(...components))).toEqual(expected)
})

it.each([
  ['<!doctype html><html>Sign in</html>', /a web page/],
  ['{"error":"gone"}', /not a calendar/],
  [icsFile(hour('20300701T100000', ';TZID=BST')), /time zone "BST"/],
  [icsFile('DTSTART:20300230'), /date that cannot be read: "20300230"/],
  [icsFile('DTSTART:20300210|DTEND 20300214'), /line of DTEND/],
  [icsFile('SUMMARY:When?'), /no DTSTART/],
  [icsFile(stay('20300613', '20300610')), /2030-06-13 that ends before/],
  [icsFile('DTSTART:20300210|RRULE:FREQ=SOMETIMES'), /rule that cannot be read/],
  [icsFile(`${hour('20300101T100000')}|RRULE:FREQ=SECONDLY`), /repeats too often/],
  [icsFile(`${hour('19800101T100000')}|RRULE:FREQ=MINUTELY;COUNT=999999999`), /repeat too often/],
  [icsFile(...Array(60).fill('DTSTART:20300101|RRULE:FREQ=DAILY')), /more than 20,000/],
  [
    icsFile(...Array(60).fill('DTSTART:10000101|RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30;COUNT=2')),
    /repeat too often/,
  ],
])('refuses bad file %#, and says why', (file, why) => {
  expect(() => read(file)).toThrow(why)
})

it('expands rules with times of day as rrule-temporal does', () => {
  const part = (name, values) =>
    fc.option(
      fc.subarray(values, { minLength: 1 }).map((list) => `;${name}=${list}`),
      { freq: 2, nil: '' },
    )
  const rules = fc
    .tuple(
      fc.constantFrom('FREQ=HOURLY', 'FREQ=DAILY', 'FREQ=WEEKLY'),
      fc.constantFrom('', ';INTERVAL=2', ';INTERVAL=5'),
      part('BYDAY', ['MO', 'SA']).map((days) => days && `${days},TU`),
      part('BYHOUR', [2, 22]).map((hours) => hours && `${hours},10`),
      part('BYMINUTE', [30, 45]).map((minutes) => minutes && `${minutes},0`),
      fc.constantFrom(';COUNT=9', ';UNTIL=20300125T100000Z'),
    )
    .map((parts) => parts.join(''))
  fc.assert(
    fc.property(rules, (rule) => {
      const theirs = new RRuleTemporal({
        rruleString: `DTSTART:20300108T100000Z\nRRULE:${rule}`,
      }).all()
      expect(
        read(icsFile(`${hour('20300108T100000Z', '')}|RRULE:${rule}`)).map((each) =>
          each.slice(0, 11),
        ),
      ).toEqual(theirs.map(({ epochMilliseconds }) => short(epochMilliseconds)))
    }),
    { numRuns: 60, seed: 13 },
  )
})
