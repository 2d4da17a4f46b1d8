import { connectCalendar } from '../support/connectCalendar.js'
import { queuesOf } from '../support/queues.js'
import { tillOf } from '../support/till.js'

let serial = 0
export const nextStart = () => new Date(Date.UTC(2030, 5, 1 + ++serial, 10)).toISOString()

/** What a new document needs. */
export function dataFor({ callers, offer, tenant }, collection) {
  const [name, startTime] = ['New', nextStart()]
  const account = { email: `new${serial}@example.com`, password: 'only-for-tests' }
  const everyone = { constraint: 'everyone' }
  const special = {
    customers: { ...account, firstName: name, lastName: name, tenant },
    exports: { name },
    pages: { _status: 'published', name },
    'payload-folders': { name },
    'payload-jobs': {},
    'payload-kv': { data: name, key: name },
    'payload-locked-documents': {
      globalSlug: 'elsewhere',
      user: { relationTo: 'users', value: callers.staff.id },
    },
    'payload-preferences': {
      key: name,
      user: { relationTo: 'customers', value: callers.customer.id },
    },
    'payload-query-presets': {
      access: { delete: everyone, read: everyone, update: everyone },
      relatedCollection: 'pages',
      title: name,
    },
    'reservation-blocks': {
      endTime: startTime.replace('T10', 'T11'),
      resource: offer.resource,
      startTime,
      tenant,
    },
    'reservation-deliveries': { tenant },
    'reservation-payments': { amount: 1, tenant },
    'reservation-policy-versions': { tenant, version: `v${serial}` },
    'reservation-waitlist': { startTime, tenant },
    reservations: { ...offer, customer: callers.customer.id, startTime, tenant },
    resources: { name, owner: callers.owner.id, quantity: 1, tenant },
    schedules: { name, resource: offer.resource, tenant },
    services: { _status: 'published', duration: 30, durationType: 'fixed', name, tenant },
    tenants: { name },
    users: { ...account, tenants: [{ tenant }] },
  }
  return special[collection] ?? { name, tenant }
}

/** A new guest's entry, or a customer's, with the booking that is in its way. */
async function queued({ app, offer }, as?) {
  const slot = { ...offer, startTime: nextStart() }
  const booking = await app.reserve(slot)
  return { ...(await queuesOf(app).join(slot, as)), booking }
}

const paidFor = ({ app, callers, offer, paid, stripe }) =>
  tillOf(app, stripe).paid({ ...offer, service: paid, startTime: nextStart() }, callers.customer)

/** A document to knock on. One that is `spare` may be deleted. */
export async function targetIn(site, collection, { spare = false } = {}) {
  const { app, callers, tenant } = site
  if (!spare && collection === 'customers') return callers.customer.id
  if (!spare && collection === 'tenants') return tenant
  if (collection === 'reservation-deliveries') {
    const booking = await targetIn(site, 'reservations')
    await app.flush()
    return (await app.deliveries(booking))[0].id
  }
  if (collection === 'reservation-payments') return (await paidFor(site)).id
  if (collection === 'reservation-waitlist') return (await queued(site, callers.customer)).id
  const { user } = collection === 'payload-preferences' ? callers.customer : callers.staff
  const as = collection.startsWith('payload-') ? { user } : {}
  return (await app.create(collection, dataFor(site, collection), as)).id
}

/** The id of a connection of the resource's, made if it has none. */
async function connected(site) {
  const { app, fake, offer } = site
  const where = { email: { exists: true } }
  const { docs } = await app.payload.find({ collection: 'reservation-calendar-accounts', where })
  if (docs.length > 0) return docs[0].id
  fake.addAccount()
  await connectCalendar(app, offer.resource, 'google')
  return connected(site)
}

/** A route's input, and the values in its path. */
export async function inputFor(site, route, caller) {
  const { app, callers, offer, tenant } = site
  const isGuest = caller === 'guest'
  const params = { file: `${offer.resource}.ics`, id: offer.resource, key: 'a', provider: 'google' }
  if (/embed/.test(route)) params.file = 'de.json'
  if (/:policy/.test(route))
    params.policy = await site.create('reservation-policies', { name: 'Old' })
  if (/Calendars|Bulk|:externalCalendarId/.test(route))
    params.externalCalendarId = await connected(site)

  const date = '2030-06-11'
  if (/policies/.test(route)) return { input: { name: 'New', rules: [] }, params }
  if (/select|notifications/.test(route)) return { input: {}, params }
  if (/erase/.test(route)) return { input: { email: 'nobody@example.com' }, params }
  if (/guest-bookings|personalData/.test(route))
    return { input: { customer: callers.customer.id }, params }
  if (/callback/.test(route)) return { input: { code: 'a', state: 'b' }, params }
  if (/agenda|overview|report|Bulk/.test(route))
    return { input: { endDate: date, startDate: date }, params }
  if (/checkout\/|webhook/.test(route)) return { input: { token: 'unknown' }, params }
  if (/payments|refund/.test(route)) {
    const { id, reservationId } = await paidFor(site)
    return { input: { id, reservationId }, params }
  }
  if (/departures/.test(route)) return { input: { date, service: site.stay }, params }
  if (/classes/.test(route)) {
    const slot = { ...offer, service: site.lesson, startTime: nextStart() }
    await app.reserve(slot)
    const more = /classes$/.test(route)
      ? { endDate: date, startDate: date }
      : { to: { startTime: nextStart() } }
    return { input: { ...slot, ...more }, params }
  }
  if (/waitlist\//.test(route)) {
    const { booking, claim, id } = await queued(site, isGuest ? undefined : callers.customer)
    await app.update('reservations', booking.id, { status: 'cancelled' })
    return { input: isGuest ? claim : { id }, params }
  }

  const input = {
    ...offer,
    date,
    end: '2030-06-12',
    provider: 'google',
    q: 'e',
    start: date,
    startTime: nextStart(),
  }
  if (/catalog/.test(route)) input.tenant = tenant
  if (/waitlist/.test(route)) {
    input.date = undefined
    await app.reserve({ ...offer, startTime: input.startTime })
  }
  if (/checkout/.test(route)) input.service = site.paid
  if (/(book|checkout|series|waitlist)$/.test(route) && !/customer/i.test(caller))
    input.guest = app.guest()
  if (/series/.test(route)) input.rrule = 'FREQ=YEARLY;COUNT=2'
  if (/release/.test(route)) input.token = 'unknown'
  if (/cancel|confirm|history|lookup|reopen|reschedule/.test(route)) {
    const customer = isGuest ? undefined : callers.customer.id
    const booking = await app.reserve({ ...offer, customer, startTime: nextStart() })
    input.reservationId = booking.id
    if (isGuest) input.token = booking.cancellationToken
  }
  return { input, params }
}
