import { multiTenantPlugin } from '@payloadcms/plugin-multi-tenant'

export const OLDER_COLLECTIONS = ['customers', 'reservations', 'resources', 'schedules', 'services']

export const NEWER_COLLECTIONS = [
  'blocks',
  'deliveries',
  'groups',
  'locations',
  'policies',
  'policy-versions',
].map((name) => `reservation-${name}`)

/** The host's half of a multi-tenant site. A user whose role is `staff` has every tenant. */
export const tenancy = (slugs = [...OLDER_COLLECTIONS, ...NEWER_COLLECTIONS]) => ({
  collections: [
    { slug: 'users', auth: true, fields: [{ name: 'role', type: 'text' }] },
    { slug: 'tenants', fields: ['name', 'timezone'].map((name) => ({ name, type: 'text' })) },
  ],
  plugins: [
    multiTenantPlugin({
      collections: Object.fromEntries(slugs.map((slug) => [slug, {}])),
      userHasAccessToAllTenants: (user) => user?.role === 'staff',
    }),
  ],
})
