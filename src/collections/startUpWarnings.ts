import type { Payload } from 'payload'

import type { CollectionName } from '../options/collectionNames.js'

import { findOpenRules } from '../access/host/findOpenRules.js'
import { newerCollections } from '../access/tenants.js'
import { optionsOf } from '../options/optionsOf.js'
import { tenantFieldOf, tenantsSlugOf } from '../store/schema/tenants.js'

/** Things that are allowed, but that a host should have chosen on purpose. */
function optionWarnings(payload: Payload): string[] {
  const options = optionsOf({ payload })
  const { isStaff: hasOwnRule, notifications, resourceOwnerMode, slugs, userCollection } = options
  const admins = payload.collections[payload.config.admin.user]!.config
  const areAllStaff = admins.slug === userCollection && !admins.access.admin
  const hasOwnPanelRule =
    options.access.customers?.admin ?? options.collectionOverrides.customers?.access?.admin

  return [
    areAllStaff &&
      !hasOwnRule &&
      !resourceOwnerMode &&
      `every user in "${userCollection}" counts as staff. If customers sign in there, set the isStaff option or the collection's access.admin.`,
    admins.slug === slugs.customers &&
      !(userCollection ?? hasOwnRule ?? hasOwnPanelRule) &&
      `"admin.user" is "${admins.slug}", and customers may not enter the admin panel. Name your staff's collection there, or set the isStaff option.`,
    resourceOwnerMode?.adminRoles.length === 0 &&
      !hasOwnRule &&
      '"resourceOwnerMode.adminRoles" is empty, so nobody counts as staff.',
    notifications &&
      !payload.config.email &&
      '"notifications" is set, but the config has no email adapter, so no mail is sent.',
  ].filter((warning) => typeof warning === 'string')
}

async function openRuleWarnings(payload: Payload): Promise<string[]> {
  const open = (await findOpenRules(payload)).map(
    ({ operations, slug }) => `${slug} (${operations.join(', ')})`,
  )
  if (open.length === 0) return []
  return [
    `any signed-in customer gets more than a visitor does in ${open.join(', ')}. Give these operations access rules that tell customers from your other users, such as the exported isStaff.`,
  ]
}

async function someServiceTakesGuests(payload: Payload): Promise<boolean> {
  const collection = optionsOf({ payload }).slugs.services
  const where = { allowGuestBooking: { equals: 'enabled' } }
  // Before the first migration there is no table to ask.
  const found = await payload.db.count({ collection, where }).catch(() => undefined)
  return Boolean(found?.totalDocs)
}

async function guestWarnings(payload: Payload): Promise<string[]> {
  const { allowGuestBooking, disabled, rateLimit, slotHolds, verifyVisitor } = optionsOf({
    payload,
  })
  if (disabled || rateLimit || verifyVisitor) return []
  const mayHold = slotHolds.enabled && !slotHolds.requireAuth
  if (!allowGuestBooking && !mayHold && !(await someServiceTakesGuests(payload))) return []
  return [
    'guests may book or hold, and nothing stops a script from taking every slot. Set "rateLimit", "verifyVisitor" or both.',
  ]
}

function tenantWarnings(payload: Payload): string[] {
  const { slugs, userCollection } = optionsOf({ payload })
  const isTenanted = Object.keys(payload.collections).some((slug) =>
    tenantFieldOf({ payload }, slug),
  )
  const unscoped = (names: CollectionName[]): string =>
    names
      .map((name) => slugs[name])
      .filter(
        (slug) =>
          isTenanted &&
          payload.collections[slug] &&
          slug !== userCollection &&
          !tenantFieldOf({ payload }, slug),
      )
      .join(', ')
  const shared = unscoped(['customers', 'reservations', 'resources', 'schedules', 'services'])
  const closed = tenantsSlugOf({ payload }) && unscoped(newerCollections(optionsOf({ payload })))
  const fix =
    'To give each tenant its own, list them in the multi-tenant plugin\'s "collections", after payloadReserve().'
  return [
    ...(shared ? [`all tenants share ${shared}. ${fix}`] : []),
    ...(closed ? [`only users who have every tenant can use ${closed}. ${fix}`] : []),
  ]
}

/** They are judged on the finished config, since other plugins may run later. */
export const startUpWarnings = async (payload: Payload): Promise<string[]> => [
  ...optionWarnings(payload),
  ...(await openRuleWarnings(payload)),
  ...(await guestWarnings(payload)),
  ...tenantWarnings(payload),
]
