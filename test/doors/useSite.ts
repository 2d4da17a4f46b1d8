import { afterAll, beforeAll } from 'vitest'

import { google } from '../../src/exports/google.js'
import { startFakeGoogle } from '../fakes/fakeGoogle.js'
import { useReceiver } from '../fakes/webhookReceiver.js'
import { SERVER_URL } from '../support/connectCalendar.js'
import { listMail } from '../support/listMail.js'
import { NEWER_COLLECTIONS, OLDER_COLLECTIONS, tenancy } from '../support/tenancy.js'
import { useStripe } from '../support/till.js'
import { useApp, weekly } from '../support/useApp.js'

const fields = () => [{ name: 'name', type: 'text' }]
const laterPlugin = (config) => ({
  ...config,
  collections: [...config.collections, { slug: 'exports', fields: fields() }],
})

/** An app with every feature on, of the plugin's and of Payload's, and one of each caller. */
export async function useSite() {
  const fake = await startFakeGoogle()
  const receiver = await useReceiver()
  const payments = await useStripe()
  afterAll(fake.close)
  const { email, mail } = listMail()

  const {
    collections: [users, tenants],
    plugins,
  } = tenancy([
    ...OLDER_COLLECTIONS,
    ...NEWER_COLLECTIONS,
    'reservation-payments',
    'reservation-waitlist',
  ])
  const versions = { maxPerDoc: 0 }
  const app = useApp(
    {
      ...payments.options,
      calendarSync: { providers: [google(fake.config)] },
      collectionOverrides: {
        blocks: { versions },
        customers: { versions },
        reservations: { versions },
        resources: { versions },
        services: { versions: { ...versions, drafts: true } },
      },
      notifications: {
        manageUrl: ({ token }) => `http://localhost/manage#${token}`,
        notifyResources: true,
      },
      rateLimit: { perGuest: 1000 },
      resourceOwnerMode: { adminRoles: ['staff', 'manager'], ownerCollection: 'users' },
      slotHolds: { enabled: true, maxActivePerCustomer: false },
      waitlist: true,
      webhooks: [receiver.config],
    },
    {
      collections: [
        { ...users, auth: { depth: 0 }, versions },
        { ...tenants, access: { delete: () => false } },
        {
          slug: 'pages',
          enableQueryPresets: true,
          fields: fields(),
          folders: true,
          versions: { ...versions, drafts: true },
        },
      ],
      email,
      // Thousands of refusals would each be logged with a stack.
      loggingLevels: { Forbidden: false, GraphQLError: false, NotFound: false },
      globals: [{ slug: 'header', fields: fields(), versions: true }],
      plugins: [...plugins, laterPlugin],
      serverURL: SERVER_URL,
    },
  )

  const site = {
    app,
    callers: {} as Record<string, never>,
    create: async (collection, data) =>
      (await app.create(collection, { ...data, tenant: site.tenant })).id,
    fake,
    lesson: undefined,
    mail,
    offer: {} as { resource; service },
    paid: undefined,
    stay: undefined,
    stripe: payments.fake,
    tenant: undefined,
  }

  beforeAll(async () => {
    const tenant = (site.tenant = (await app.create('tenants', { name: 'Ours' })).id)
    const other = (await app.create('tenants', { name: 'Theirs' })).id
    const member = async (role, of) => ({
      ...(await app.signIn('users', { role, tenants: [{ tenant: of }] })),
      tenant: of,
    })
    Object.assign(site.callers, {
      customer: await app.newCustomer({ firstName: 'Secret', tenant }),
      otherCustomer: await app.newCustomer({ tenant }),
      otherOwner: await member('host', tenant),
      otherTenant: await member('manager', other),
      owner: await member('host', tenant),
      staff: await member('manager', tenant),
    })
    const service = await site.create('services', {
      _status: 'published',
      duration: 60,
      maxOccurrences: 2,
      name: 'Service',
      waitlist: true,
    })
    const lesson = await site.create('services', {
      _status: 'published',
      classSize: 5,
      duration: 60,
      name: 'Class',
    })
    const stay = await site.create('services', {
      _status: 'published',
      durationType: 'nightly',
      name: 'Stay',
    })
    const paid = await site.create('services', {
      _status: 'published',
      duration: 60,
      name: 'Paid',
      payment: 'deposit',
      price: 80,
    })
    const owner = site.callers.owner.id
    const resource = await site.create('resources', {
      name: 'Secret',
      owner,
      services: [service, lesson, paid, stay],
    })
    await site.create('schedules', {
      name: 'Hours',
      recurringSlots: weekly('09:00-17:00'),
      resource,
    })
    Object.assign(site, { lesson, offer: { resource, service }, paid, stay })
  })
  return site
}
