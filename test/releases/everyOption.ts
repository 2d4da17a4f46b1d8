const anything = () => true
const each = (keys: string, value) => Object.fromEntries(keys.split(' ').map((key) => [key, value]))

const PUBLIC =
  'blocks customers deliveries groups locations policies reservations resources schedules services'
const INTERNAL =
  'calendarAccounts calendarEvents calendars events holds locks media policyVersions rateCounters replays'

/** Every option of the first release. The second set has those that would hide the usual collections. */
export const everyOption = ({ google, outlook }) => [
  {
    access: each(PUBLIC, each('admin create delete read readVersions unlock update', anything)),
    adminGroup: 'Bookings',
    allowGuestBooking: true,
    calendar: {
      defaultView: 'week',
      hiddenViews: ['month'],
      mobileDefaultView: 'day',
      statusPresentation: { pending: { background: 'gold', foreground: 'black' } },
      weekStartsOn: 1,
    },
    calendarSync: {
      days: 90,
      intervalMinutes: 5,
      providers: [google, outlook].map((provider) =>
        provider({ clientId: 'id', clientSecret: 'secret' }),
      ),
      push: false,
      returnUrl: '/connected',
    },
    cancellationNoticePeriod: 12,
    collectionOverrides: each(PUBLIC, { fields: ({ defaultFields }) => defaultFields }),
    components: each(
      'availabilityOverview availabilityTimeField calendarView customerField dashboardWidget reservationDetail',
      false,
    ),
    debug: true,
    defaultBufferTime: 5,
    disabled: false,
    enforceActive: false,
    enforceSchedule: true,
    extraReservationFields: [{ name: 'voucher', type: 'text' }],
    getExternalBusy: () => [],
    hooks: each(
      'afterBookingCancel afterBookingConfirm afterBookingCreate afterStatusChange beforeBookingCancel beforeBookingConfirm beforeBookingCreate',
      [anything],
    ),
    isStaff: anything,
    jobs: { autoRun: false },
    leaveTypes: ['training'],
    maxFlexibleDuration: 600,
    multiTenant: { cookieName: 'shop', tenantField: 'shop', timezoneField: 'zone' },
    notifications: {
      from: 'desk@example.com',
      locale: 'de-DE',
      manageUrl: () => 'https://example.com',
      notifyResources: true,
      reminders: [24, 1],
      templates: { moved: ({ defaultMessage }) => defaultMessage },
    },
    rateLimit: {
      getClientAddress: () => '::1',
      perAddress: 9,
      perCustomer: 9,
      perGuest: 9,
      windowMinutes: 5,
    },
    resourceOwnerMode: {
      adminRoles: ['admin'],
      ownedServices: true,
      ownerCollection: 'users',
      ownerField: 'keeper',
      roleField: 'role',
    },
    slotHolds: { enabled: true, maxActivePerCustomer: false, requireAuth: true, ttlMinutes: 5 },
    slotInterval: 15,
    staffProvisioning: {
      beforeCreate: ({ data }) => data,
      nameFrom: 'email',
      resourceType: 'staff',
      roleField: 'role',
      staffRoles: ['stylist'],
      userCollection: 'users',
    },
    timezone: 'Europe/Berlin',
    webhooks: [
      {
        events: ['booking.created'],
        secret: 'whsec_c2VjcmV0',
        timeoutSeconds: 2,
        url: 'http://127.0.0.1/',
      },
    ],
  },
  {
    resourceTypes: ['boat'],
    slugs: Object.fromEntries(
      `${PUBLIC} ${INTERNAL}`.split(' ').map((name) => [name, `our-${name.toLowerCase()}`]),
    ),
    statusMachine: {
      blockingStatuses: ['asked', 'agreed'],
      cancelStatus: 'off',
      confirmStatus: 'agreed',
      defaultStatus: 'asked',
      statuses: ['asked', 'agreed', 'off'],
      terminalStatuses: ['off'],
      transitions: { agreed: ['off'], asked: ['agreed', 'off'], off: [] },
    },
    userCollection: 'users',
  },
]
