import type { CollectionAfterChangeHook, Payload, TypedUser } from 'payload'

import { createLocalReq } from 'payload'

import type { SharingOptions } from '../options/sharingTypes.js'

import { roleMatches } from '../access/isStaff.js'
import { optionsOf } from '../options/optionsOf.js'
import { withoutValues } from '../store/database/withoutValues.js'
import { textOf } from '../store/details/nameOf.js'
import { lock, lockKey } from '../store/locks/lock.js'
import { findLatest } from '../store/reading/findLatest.js'
import { afterCommit } from '../store/transactions/afterCommit.js'
import { transact } from '../store/transactions/transact.js'

type Settings = NonNullable<SharingOptions['staffProvisioning']>

async function provision(payload: Payload, user: TypedUser, settings: Settings): Promise<void> {
  const { resourceOwnerMode, slugs } = optionsOf({ payload })
  const { beforeCreate, nameFrom, resourceType } = settings
  const { ownerField } = resourceOwnerMode!

  await transact(await createLocalReq({ user }, payload), async (req, scope) => {
    await lock(req, scope, [lockKey('owner', user.id)])
    if ((await findLatest(req, slugs.resources, { [ownerField]: { equals: user.id } })).length > 0)
      return
    const usual = { name: textOf(user[nameFrom]) ?? user.email, resourceType }
    const data = (await beforeCreate?.({ data: usual, req, user })) ?? usual
    await payload.create({
      collection: slugs.resources,
      data: { ...data, [ownerField]: user.id },
      depth: 0,
      req,
    })
  })
}

/** Gives a user who gains a staff role a resource. That follows the commit, so it cannot undo the user. */
export const provisionStaffResource =
  ({
    staffProvisioning: settings,
  }: Pick<SharingOptions, 'staffProvisioning'>): CollectionAfterChangeHook<TypedUser> =>
  async ({ collection, data, doc, previousDoc, req }) => {
    // `doc` lacks what the caller may not read, such as the role.
    const user = { ...data, ...doc, collection: collection.slug }
    const hasRole = (each?: TypedUser): boolean =>
      roleMatches(each?.[settings!.roleField], settings!.staffRoles)
    if (!settings || !hasRole(user) || hasRole(previousDoc)) return

    const step = (): Promise<void> =>
      provision(req.payload, user, settings).catch((error: unknown) =>
        req.payload.logger.error({
          err: withoutValues(error),
          msg: `No resource could be made for user ${user.id}.`,
        }),
      )
    await afterCommit(req, step)
  }
