import type { Config, Payload } from 'payload'

import { multiTenantPlugin } from '@payloadcms/plugin-multi-tenant'

import { DEMO_LOGIN } from './seed'

const PER_TENANT = [
  ...['customers', 'reservations', 'resources', 'schedules', 'services'],
  ...[
    'blocks',
    'deliveries',
    'groups',
    'locations',
    'payments',
    'policies',
    'policy-versions',
    'waitlist',
  ].map((name) => `reservation-${name}`),
]

/** With `DEMO=shared` the demo is an empty site for several businesses, whose resources have owners. */
export const shared =
  process.env.DEMO === 'shared'
    ? {
        collections: [
          {
            slug: 'tenants',
            admin: { useAsTitle: 'name' },
            fields: [{ name: 'name', type: 'text' }],
          },
        ] satisfies Config['collections'],
        options: {
          resourceOwnerMode: { adminRoles: ['admin', 'manager'], ownerCollection: 'users' },
        },
        plugins: [
          multiTenantPlugin({
            collections: Object.fromEntries(PER_TENANT.map((slug) => [slug, {}])),
            userHasAccessToAllTenants: (user) => user?.role === 'admin',
          }),
        ],
        async seed(payload: Payload) {
          if ((await payload.count({ collection: 'users' })).totalDocs === 0)
            await payload.create({ collection: 'users', data: { ...DEMO_LOGIN, role: 'admin' } })
        },
        userFields: [{ name: 'role', type: 'text' } as const],
      }
    : undefined
