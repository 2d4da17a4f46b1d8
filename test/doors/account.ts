/**
 * Who may do what. `matrix.test.ts` fails on any door of the final config that is not listed here,
 * and knocks on each as each caller. A new feature is switched on in `useSite.ts`, and adds its rows
 * here; what they need to be given goes into `samples.ts`.
 *
 * All that is knocked on is one tenant's. The owner owns the resource, the customer has the booking,
 * and the guest is a visitor with a booking's token.
 */
export const CALLERS = [
  'visitor',
  'guest',
  'customer',
  'otherCustomer',
  'owner',
  'otherOwner',
  'otherTenant',
  'staff',
]

const NOBODY = '- - - - - - - -'

/**
 * For each caller in that order: c creates, r reads, u updates, d deletes, v reads versions,
 * s restores one, n reads drafts, k unlocks an account, and l takes the lock for editing.
 */
export const COLLECTIONS = {
  customers: '                    - - ru - -       - - crudvskl',
  'reservation-blocks': '         - - -  - crudvsl - - crudvsl',
  'reservation-deliveries': '     - - -  - -       - - ru',
  'reservation-groups': '         - - r  r r       r - crudl',
  'reservation-locations': '      - - r  r r       r - crudl',
  'reservation-payments': '       - - -  - -       - - r',
  'reservation-policies': '       - - -  - -       - - crudl',
  'reservation-policy-versions': '- - -  - -       - - r',
  'reservation-waitlist': '       - - r  - r       - - rd',
  reservations: '                 - - r  - r       - - crudvsl',
  // Payload's restore drops the fields that the caller may not write, and `owner` is required.
  resources: '                    - - -  - crudvl  c - crudvsl',
  schedules: '                    - - -  - crudl   - - crudl',
  services: '                     - - r  r r       r - crudvsnl',

  'reservation-calendar-accounts': NOBODY,
  'reservation-calendar-events': NOBODY,
  'reservation-calendars': NOBODY,
  'reservation-events': NOBODY,
  'reservation-holds': NOBODY,
  'reservation-locks': NOBODY,
  'reservation-rate-counters': NOBODY,
  'reservation-replays': NOBODY,

  // Payload's own.
  'payload-folders': '         - - -  - crudl crudl crudl crudl',
  'payload-jobs': NOBODY,
  'payload-kv': NOBODY,
  'payload-locked-documents': '- - -  - crud crud crud crud',
  'payload-migrations': NOBODY,
  'payload-preferences': '     - - crud c c  c    c    c',
  'payload-query-presets': '   - - -  - crud crud crud crud',

  // The host's, with no rules but that tenants are never deleted: its users have what they
  // would have without the plugin.
  exports: '- - - - crudl    crudl    crudl    crudl',
  pages: '  - - - - crudvsnl crudvsnl crudvsnl crudvsnl',
  tenants: '- - - - crul     crul     cl       crul',
  users: '  - - - - crudvskl crudvskl cl       crudvskl',
}

/** Doors that are narrower than their letter, and who gets through them. */
export const NARROWER = {
  'PATCH /payload-locked-documents/': ['otherTenant', 'staff'],
  // Payload's resolver for these fails for everyone.
  'GraphQL docAccessHeader': [],
  'GraphQL docAccessPayloadJobsStat': [],
}

/** Payload's routes for a preference's key answer in their place, and are listed below. */
export const SHADOWED = [
  'GET /payload-preferences/:id',
  'GET /payload-preferences/count',
  'DELETE /payload-preferences/:id',
]

export const GLOBALS = {
  header: '              - - - - ruvs ruvs ruvs ruvs',
  'payload-jobs-stats': '- - - - ru   ru   ru   ru',
}

const all = (status: number) => CALLERS.map(() => status).join(' ')
const PUBLIC = all(200)
const SIGNED_IN = (refusal: number) => `${refusal} ${refusal} 200 200 200 200 200 200`
const BOOKING = '401 200 200 403 403 403 404 200'
const DESK = '401 401 403 403 200 200 200 200'
const RESOURCE = '401 401 403 403 200 404 404 200'
const JOBS = '401 401 401 401 200 200 200 200'

/** Each caller's status. */
export const ROUTES = {
  'GET /reserve/account': PUBLIC,
  'GET /reserve/agenda': DESK,
  'GET /reserve/agenda/version': DESK,
  'GET /reserve/availability': PUBLIC,
  'POST /reserve/book': '201 201 201 201 201 201 403 201',
  'POST /reserve/cancel': BOOKING,
  'GET /reserve/catalog': PUBLIC,
  'POST /reserve/checkout': '201 201 201 201 201 201 403 201',
  'GET /reserve/classes': PUBLIC,
  'POST /reserve/classes/cancel': '401 401 403 403 403 403 404 200',
  'POST /reserve/classes/move': '401 401 403 403 403 403 404 200',
  'POST /reserve/confirm': '401 401 403 403 403 403 404 200',
  'GET /reserve/conflicts': RESOURCE,
  'GET /reserve/customers': '401 401 403 403 403 403 200 200',
  'GET /reserve/departures': PUBLIC,
  'GET /reserve/effective-timezone': RESOURCE,
  'GET /reserve/embed.js': PUBLIC,
  'GET /reserve/embed/:file': PUBLIC,
  'POST /reserve/erase': '401 401 403 403 403 403 200 200',
  'GET /reserve/explain': RESOURCE,
  'GET /reserve/guest-bookings': '401 401 403 403 403 403 404 200',
  'GET /reserve/history': RESOURCE,
  'POST /reserve/hold': '201 201 201 201 201 201 403 201',
  'POST /reserve/hold/release': PUBLIC,
  'POST /reserve/lookup': BOOKING,
  'GET /reserve/my-bookings': '401 401 200 200 403 403 403 403',
  'GET /reserve/openapi.json': PUBLIC,
  'GET /reserve/overview': DESK,
  'GET /reserve/payments': '401 401 403 403 403 403 404 200',
  'POST /reserve/payments/desk': '401 401 403 403 403 403 404 201',
  'POST /reserve/payments/dismiss': '401 401 403 403 403 403 404 200',
  'POST /reserve/personalData': '401 401 403 403 403 403 404 200',
  'POST /reserve/policies': '401 401 403 403 403 403 201 201',
  'PUT /reserve/policies/:policy': '401 401 403 403 403 403 403 200',
  'GET /reserve/quote': PUBLIC,
  'POST /reserve/refund': '401 401 403 403 403 403 404 200',
  'POST /reserve/reopen': '401 401 403 403 403 403 404 200',
  'GET /reserve/report': DESK,
  'POST /reserve/reschedule': BOOKING,
  'GET /reserve/resource-availability': RESOURCE,
  'GET /reserve/resource/:id/externalCalendar': RESOURCE,
  'POST /reserve/resource/:id/externalCalendar': RESOURCE,
  'POST /reserve/resource/:id/externalCalendar/createUnavailabilityBulk': RESOURCE,
  'PUT /reserve/resource/:id/externalCalendar/:externalCalendarId/regenerateAuthUrl': RESOURCE,
  'DELETE /reserve/resource/:id/externalCalendar/:externalCalendarId': RESOURCE,
  'GET /reserve/resource/:id/externalCalendars/list': RESOURCE,
  'POST /reserve/resource/:id/externalCalendars/select': RESOURCE,
  'POST /reserve/resource/:id/externalCalendars/:externalCalendarId/select': RESOURCE,
  'GET /reserve/search': DESK,
  'POST /reserve/series': '201 201 201 201 201 201 403 201',
  'GET /reserve/slots': PUBLIC,
  'POST /reserve/waitlist': '201 201 201 201 201 201 403 201',
  'POST /reserve/waitlist/accept': '401 201 201 403 403 403 404 201',
  'POST /reserve/waitlist/leave': BOOKING,
  'POST /reserve/waitlist/lookup': BOOKING,
  'GET /reservation-customer-search': DESK,

  // A secret in the request decides these, and signing in is no substitute. None is given here.
  'GET /reserve/calendar/callback': all(400),
  'POST /reserve/calendar/notifications/:provider': all(403),
  'POST /reserve/checkout/cancel': all(403),
  'POST /reserve/checkout/status': all(403),
  'GET /reserve/feed/:file': all(404),
  'POST /reserve/payments/stripe/webhook': all(400),

  // Payload's own, and the multi-tenant plugin's.
  'GET /tenants/populate-tenant-options': SIGNED_IN(401),
  'GET /access': PUBLIC,
  'GET /payload-jobs/handle-schedules': JOBS,
  'GET /payload-jobs/run': JOBS,
  'POST /payload-preferences/:key': SIGNED_IN(401),
  'GET /payload-preferences/:key': PUBLIC,
  'DELETE /payload-preferences/:key': SIGNED_IN(401),
}

/**
 * The doors of `customers` and `users` that are about signing in, each with its name in GraphQL.
 * The caller gives a customer's or a user's email, and knows neither their password nor a token.
 * `self` works only for a caller from that collection, and is about them alone.
 */
export const ACCOUNT_DOORS = {
  'POST /first-register': ['nobody'],
  'POST /forgot-password': ['anyone', 'forgotPassword'],
  'GET /init': ['anyone', 'initialized'],
  'POST /login': ['nobody', 'login'],
  'POST /logout': ['self', 'logout'],
  'GET /me': ['self', 'me'],
  'POST /refresh-token': ['self', 'refreshToken'],
  'POST /reset-password': ['nobody', 'resetPassword'],
  'POST /verify/:id': ['nobody', 'verifyEmail'],
}

/** Who is told a secret, by any answer about its document, or by mail. */
export const SECRETS = {
  "a feed's address, from its resource": ['owner', 'staff'],
  "a guest's token, from their booking": [],
  "a guest's token, by mail": ['guest'],
  "a guest's booking, by mail": ['guest', 'resource'],
}
