import fc from 'fast-check'

// A resource with everything that bears on it, in minutes since 1970 and around a clock change.

const DAY = 1440
const WEEKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']

const CLOCK_CHANGES = [
  ['America/New_York', '2030-03-10'],
  ['America/New_York', '2030-11-03'],
  ['Europe/Berlin', '2030-03-31'],
  ['Europe/Berlin', '2030-10-27'],
  // By half an hour.
  ['Australia/Lord_Howe', '2030-04-07'],
  ['Australia/Lord_Howe', '2030-10-06'],
  // At midnight.
  ['America/Santiago', '2030-04-07'],
  ['America/Santiago', '2030-09-08'],
  ['America/Havana', '2030-11-03'],
  ['Asia/Kathmandu', '2030-06-01'],
  ['Pacific/Kiritimati', '2030-06-01'],
]

const quarters = (min, max) =>
  fc.integer({ max: max / 15, min: min / 15 }).map((count) => count * 15)
const sometimes = (arbitrary, otherwise?) =>
  fc.oneof({ arbitrary: fc.constant(otherwise), weight: 3 }, arbitrary)
const few = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength })
const hours = fc.oneof(fc.constant([0, DAY]), fc.tuple(quarters(0, 1425), quarters(0, DAY)))
const buffer = fc.constantFrom(0, 0, 10, 15, 45, 200)

export const worlds = fc.constantFrom(...CLOCK_CHANGES).chain(([zone, date]) => {
  const firstDay = Date.parse(date) / 86_400_000 - 1
  const day = fc.integer({ max: firstDay + 3, min: firstDay - 1 })
  const minute = quarters((firstDay - 1) * DAY, (firstDay + 3) * DAY)
  const anyZone = fc.constantFrom(zone, zone, 'UTC', 'Asia/Kolkata', 'Pacific/Pago_Pago')
  const weekly = fc.record({ days: fc.shuffledSubarray(WEEKDAYS, { minLength: 5 }), hours })
  const layer = (kind, extra = {}) =>
    fc.record({
      closed: sometimes(few(day, 1), []),
      kind: fc.constant(kind),
      overrides: sometimes(few(fc.record({ day, hours }), 2), []),
      weekly: sometimes(few(weekly, 2), []),
      zone: fc.constant(zone),
      ...extra,
    })

  return fc.record({
    after: buffer,
    before: buffer,
    blocks: few(
      fc.record({
        everyDays: fc.constantFrom(0, 0, 1, 2),
        length: quarters(15, 300),
        start: minute,
      }),
      2,
    ),
    bookings: few(
      fc.record({
        after: buffer,
        before: buffer,
        guests: fc.integer({ max: 3, min: 1 }),
        length: quarters(15, 240),
        start: minute,
      }),
      10,
    ),
    dayCount: fc.integer({ max: 3, min: 1 }),
    firstDay: fc.constant(firstDay),
    guests: fc.integer({ max: 2, min: 1 }),
    history: few(
      fc.record({
        active: fc.boolean(),
        length: quarters(15, 120),
        sameResource: fc.boolean(),
        start: minute,
      }),
      3,
    ),
    horizon: sometimes(quarters(2 * DAY, 6 * DAY)),
    layers: fc.tuple(
      layer('resource', { weekly: fc.array(weekly, { maxLength: 3, minLength: 1 }) }),
      layer('group'),
      layer('service'),
      layer('location', { holidays: sometimes(few(day, 1), []), zone: anyZone }),
    ),
    length: fc.constantFrom(15, 30, 50, 60, 150),
    limits: fc.record({
      bookingLimit: sometimes(fc.constantFrom(2, 3)),
      dailyBookingLimitCount: sometimes(fc.constantFrom(1, 2)),
      dailyBookingLimitMinutes: sometimes(fc.constantFrom(90, 200)),
      maxBookingLimit: sometimes(fc.constantFrom(3, 4)),
      maxResourceBookingLimit: sometimes(fc.constantFrom(2, 3)),
      monthlyBookingLimitCount: sometimes(fc.constantFrom(2, 3)),
      weeklyBookingLimitCount: sometimes(fc.constantFrom(1, 2)),
    }),
    maxPerDay: sometimes(fc.constantFrom(2, 3)),
    notice: sometimes(quarters(15, DAY), 0),
    now: quarters((firstDay - 2) * DAY, firstDay * DAY + 600),
    oneAtATime: sometimes(fc.constant(true), false),
    packed: sometimes(fc.constant(true), false),
    perGuest: fc.boolean(),
    policy: fc.record({
      closed: sometimes(few(day, 1), []),
      grid: sometimes(fc.constantFrom(30, 45, 90)),
      hours: sometimes(hours),
      season: sometimes(
        fc.record({ day, grid: fc.constantFrom(20, 120), notice: quarters(0, 2 * DAY) }),
      ),
    }),
    quantity: fc.integer({ max: 3, min: 1 }),
    step: fc.constantFrom(undefined, 20, 45, 60),
    viewerZone: anyZone,
    weekStartsOn: fc.constantFrom(0, 1, 6),
    zone: fc.constant(zone),
  })
})

/** The service is a class, which may need a coach. `lessons` are the coach's other bookings. */
export const classWorlds = worlds.chain((world) => {
  const minute = quarters(world.firstDay * DAY - 600, (world.firstDay + world.dayCount) * DAY)
  const party = fc.integer({ max: 2, min: 1 })
  return fc
    .record({
      classes: few(
        fc.record({ parties: fc.array(party, { maxLength: 3, minLength: 1 }), start: minute }),
        6,
      ),
      classSize: fc.integer({ max: 6, min: 1 }),
      lessons: sometimes(few(fc.record({ length: quarters(15, 240), start: minute }), 4)),
    })
    .map((more) => ({ ...world, ...more, packed: false }))
})

/** The service is nightly, and some days of arrival lie on either side of the clock change. */
export const stayWorlds = worlds.chain((world) =>
  fc
    .record({
      arrivalDays: sometimes(fc.shuffledSubarray(WEEKDAYS, { minLength: 3 })),
      checkIn: fc.constantFrom(150, 780, 900, 1410),
      checkOut: fc.constantFrom(0, 30, 120, 150, 660),
      minNights: fc.constantFrom(1, 1, 2),
      nights: fc.constantFrom(undefined, undefined, 1, 2, 3),
    })
    .map((stay) => ({
      ...world,
      blocks: world.blocks.slice(1),
      bookings: world.bookings.slice(0, 2),
      dayCount: 6,
      history: [],
      layers: world.layers.map((layer) => ({ ...layer, zone: world.zone })),
      limits: {},
      maxPerDay: undefined,
      notice: 0,
      now: world.now + DAY,
      policy: { ...world.policy, season: undefined },
      stay: { ...stay, checkOut: Math.min(stay.checkOut, stay.checkIn) },
      viewerZone: world.zone,
    })),
)
