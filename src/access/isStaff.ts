import type { PayloadRequest } from 'payload'

import { optionsOf } from '../options/optionsOf.js'

/** `role` is one role or a list of them. */
export const roleMatches = (role: unknown, roles: string[]): boolean =>
  [role].flat().some((each) => roles.includes(each as string))

export async function mayEnterPanel(req: PayloadRequest): Promise<boolean> {
  const { payload, user } = req
  if (user?.collection !== payload.config.admin.user) return false
  const rule = payload.collections[user.collection]?.config.access.admin
  return rule ? Boolean(await rule({ req })) : true
}

/** By default, whoever may enter the admin panel, or has one of `adminRoles`. Usable as any access rule. */
export async function isStaff({ req }: { req: PayloadRequest }): Promise<boolean> {
  const { user } = req
  if (!user) return false
  const { isStaff: custom, resourceOwnerMode, slugs, userCollection } = optionsOf(req)
  if (custom) return Boolean(await custom({ req }))
  if (resourceOwnerMode) {
    const isPlainCustomer = !userCollection && user.collection === slugs.customers
    return (
      !isPlainCustomer &&
      roleMatches(user[resourceOwnerMode.roleField], resourceOwnerMode.adminRoles)
    )
  }
  return mayEnterPanel(req)
}
