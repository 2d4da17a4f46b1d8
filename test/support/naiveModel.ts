// The rules again, minute by minute and straight from Intl, sharing no code with the engine.

const MINUTE = 60_000
const DAY = 1440
const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat']

const formats = new Map()
const walls = new Map()

/** What the clocks show at a minute since 1970, again as minutes. */
function wallAt(zone: string, minute: number): number {
  // No zone in use changes its offset off the quarter hour.
  const quarter = Math.floor(minute / 15) * 15
  const known = walls.get(zone) ?? walls.set(zone, new Map()).get(zone)
  if (!known.has(quarter)) {
    if (!formats.has(zone)) {
      formats.set(
        zone,
        new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'short', timeZone: zone }),
      )
    }
    const shown = formats.get(zone).format(quarter * MINUTE)
    known.set(quarter, Date.parse(`${shown.replace(' ', 'T')}Z`) / MINUTE)
  }
  return known.get(quarter) + minute - quarter
}

const dayAt = (zone, minute) => Math.floor(wallAt(zone, minute) / DAY)

/** The first minute at which the clocks show this time, or as far past a gap as it is into it. */
export function minuteOf(zone: string, wall: number): number {
  let minute = wall - 15 * 60
  while (wallAt(zone, minute) < wall) minute += 15
  return wallAt(zone, minute) === wall ? minute : minute + wall - (wallAt(zone, minute - 1) + 1)
}

const weekdayOf = (day) => WEEKDAYS[new Date(day * DAY * MINUTE).getUTCDay()]

const range = (from, to) => Array.from({ length: Math.max(to - from, 0) }, (_, i) => from + i)

/** A layer's minutes, and the minutes at which one of a day's own windows opens. */
function layOut(zone, days, planOf) {
  const open = new Set<number>()
  const byDay = new Map<number, Set<number>>()
  for (const day of days) {
    const own = new Set<number>()
    const plan = planOf(day)
    for (const [opens, closes] of plan === 'closed' ? [] : plan) {
      const end = closes <= opens ? closes + DAY : closes
      for (const minute of range(
        minuteOf(zone, day * DAY + opens),
        minuteOf(zone, day * DAY + end),
      )) {
        if (planOf(dayAt(zone, minute)) !== 'closed') own.add(minute)
      }
    }
    own.forEach((minute) => open.add(minute))
    byDay.set(day, own)
  }
  return { byDay, open }
}

const schedulePlan = (layer) => (day) => {
  if (layer.closed.includes(day)) return 'closed'
  const overrides = layer.overrides.filter((each) => each.day === day)
  if (overrides.length > 0) return overrides.map(({ hours }) => hours)
  if (layer.holidays?.includes(day)) return 'closed'
  if (layer.weekly.length === 0) return [[0, DAY]]
  return layer.weekly.filter(({ days }) => days.includes(weekdayOf(day))).map(({ hours }) => hours)
}

const policyPlan = (policy) => (day) => {
  if (policy.closed.includes(day)) return 'closed'
  return policy.hours ? [policy.hours] : [[0, DAY]]
}

function blockedMinutes({ blocks, zone }) {
  const blocked = new Set<number>()
  for (const { everyDays, length, start } of blocks) {
    range(start, start + length).forEach((minute) => blocked.add(minute))
    for (const turn of everyDays ? range(1, 12) : []) {
      const shift = turn * everyDays * DAY
      const wallLength = Math.max(wallAt(zone, start + length) - wallAt(zone, start), 0) || length
      const from = minuteOf(zone, wallAt(zone, start) + shift)
      const to = minuteOf(zone, wallAt(zone, start) + wallLength + shift)
      range(from, to > from ? to : from + wallLength).forEach((minute) => blocked.add(minute))
    }
  }
  return blocked
}

function withinLimits(
  { bookings, history, length, limits, maxPerDay, oneAtATime, weekStartsOn, zone },
  start,
) {
  const active = history.filter((each) => each.active)
  const sameDay = active.filter((each) => dayAt(zone, each.start) === dayAt(zone, start))
  const minutes = sameDay.reduce((sum, each) => sum + each.length, 0)
  const dateOf = (minute) => new Date(dayAt(zone, minute) * DAY * MINUTE)
  const weekOf = (minute) =>
    dayAt(zone, minute) - ((dateOf(minute).getUTCDay() + 7 - weekStartsOn) % 7)
  const monthOf = (minute) => dateOf(minute).getUTCMonth()
  const inSame = (list, periodOf) =>
    list.filter((each) => periodOf(each.start) === periodOf(start)).length
  if (inSame(bookings, (minute) => dayAt(zone, minute)) >= maxPerDay) return false
  if (
    oneAtATime &&
    active.some((each) => each.start < start + length && start < each.start + each.length)
  )
    return false
  const wanted = {
    monthlyBookingLimitCount: inSame(active, monthOf) + 1,
    weeklyBookingLimitCount: inSame(active, weekOf) + 1,
    bookingLimit: active.length + 1,
    dailyBookingLimitCount: sameDay.length + 1,
    dailyBookingLimitMinutes: minutes + length,
    maxBookingLimit: history.length + 1,
    maxResourceBookingLimit: history.filter((each) => each.sameResource).length + 1,
  }
  return Object.entries(limits).every(([name, limit]) => !limit || wanted[name] <= limit)
}

/** The places that are taken in each minute. */
function takenBy(bookings, placesOf) {
  const taken = new Map<number, number>()
  for (const booking of bookings) {
    const { after = 0, before = 0, length, start } = booking
    for (const minute of range(start - before, start + length + after))
      taken.set(minute, (taken.get(minute) ?? 0) + placesOf(booking))
  }
  return (minute) => taken.get(minute) ?? 0
}

/** The slots that start on the world's days, as `[minute, places left]`. */
export function naiveSlots(world) {
  const { after, before, firstDay, guests, length, now, perGuest, policy, quantity, zone } = world
  const days = range(firstDay - 3, firstDay + world.dayCount + 4)
  const layers = [
    ...world.layers.map((layer) => layOut(layer.zone, days, schedulePlan(layer))),
    layOut(zone, days, policyPlan(policy)),
  ]
  const isOpen = (minute) => layers.every(({ open }) => open.has(minute))
  const blocked = blockedMinutes(world)

  const seated = new Map<number, number>()
  for (const { parties, start } of world.classes ?? [])
    seated.set(
      start,
      parties.reduce((sum, party) => sum + party, seated.get(start) ?? 0),
    )
  const classes = [...seated.keys()].map((start) => ({
    after,
    before,
    guests: quantity,
    length,
    start,
  }))
  const bookings = [...world.bookings, ...classes]

  const takenAt = takenBy(bookings, (booking) => (perGuest ? booking.guests : 1))
  const coachAt = takenBy(world.lessons ? [...world.lessons, ...classes] : [], () => 1)
  const needed = !perGuest ? 1 : world.classSize ? quantity : guests
  const placesAt = (minute) => quantity - takenAt(minute)
  const isBusy = (minute) => blocked.has(minute) || placesAt(minute) < needed || coachAt(minute) > 0
  const footprint = (start) => range(start - before, start + length + after)

  const seasonAt = (minute) =>
    policy.season?.day === dayAt(zone, minute) ? policy.season : undefined

  const starts = new Set<number>()
  for (const own of layers[0].byDay.values()) {
    const inWindow = (minute) => own.has(minute) && isOpen(minute)
    for (const opening of [...own].filter((minute) => inWindow(minute) && !inWindow(minute - 1))) {
      let closing = opening
      while (inWindow(closing)) closing++
      // A day with a grid of its own steps as if that had held since the opening.
      for (const grid of new Set([policy.grid, policy.season?.grid ?? policy.grid])) {
        for (let start = opening; start < closing;) {
          if (grid && (wallAt(zone, start) % DAY) % grid !== 0) {
            start++
            continue
          }
          if ((seasonAt(start)?.grid ?? policy.grid) === grid) starts.add(start)
          let free = world.packed ? footprint(start).find(isBusy) : undefined
          while (free < closing && isBusy(free)) free++
          const step = world.packed ? before + length + after : grid ? 1 : (world.step ?? length)
          start = free !== undefined ? free + before : start + step
        }
      }
    }
  }

  for (const start of seated.keys()) {
    const grid = seasonAt(start)?.grid ?? policy.grid
    if (!grid || (wallAt(zone, start) % DAY) % grid === 0) starts.add(start)
  }
  const seatsAt = (start) =>
    Math.min(world.classSize, perGuest ? quantity : Infinity) - (seated.get(start) ?? 0)
  const hasRoom = (start) =>
    seated.has(start)
      ? !footprint(start).some((minute) => blocked.has(minute)) &&
        withinLimits({ ...world, maxPerDay: undefined }, start)
      : !footprint(start).some(isBusy) && withinLimits({ ...world, bookings }, start)

  const asked = range(firstDay, firstDay + world.dayCount)
  return [...starts]
    .filter((start) => asked.includes(dayAt(world.viewerZone, start)))
    .filter(
      (start) => start >= now + world.notice && (!world.horizon || start <= now + world.horizon),
    )
    .filter((start) => start >= now + (seasonAt(start)?.notice ?? 0))
    .filter((start) => range(start, start + length).every(isOpen))
    .filter((start) => hasRoom(start) && !(seatsAt(start) < guests))
    .sort((a, b) => a - b)
    .map((start) => [
      start,
      world.classSize ? seatsAt(start) : Math.min(...footprint(start).map(placesAt)),
    ])
}

/** The stays that begin on the world's days, as `[check-in, check-out, places left]`. */
export function naiveStays(world) {
  const { after, before, firstDay, guests, now, perGuest, quantity, stay, zone } = world
  const plans = [...world.layers.map(schedulePlan), policyPlan(world.policy)]
  const blocked = blockedMinutes(world)
  const takenAt = takenBy(world.bookings, (booking) => (perGuest ? booking.guests : 1))
  const nights = stay.nights ?? stay.minNights

  return range(firstDay - 1, firstDay - 1 + world.dayCount).flatMap((day) => {
    const start = minuteOf(zone, day * DAY + stay.checkIn)
    const end = minuteOf(zone, (day + nights) * DAY + stay.checkOut)
    const minutes = range(start - before, end + after)
    const places = quantity - Math.max(...minutes.map(takenAt))
    const isOffered =
      nights >= stay.minNights &&
      (stay.arrivalDays ?? WEEKDAYS).includes(weekdayOf(day)) &&
      day >= dayAt(zone, now) &&
      !(start > now + world.horizon) &&
      range(day, day + nights).every((night) => plans.every((plan) => plan(night) !== 'closed')) &&
      !minutes.some((minute) => blocked.has(minute)) &&
      places >= (perGuest ? guests : 1)
    return isOffered ? [[start, end, places]] : []
  })
}
