import type { PayloadRequest } from 'payload'

import { optionsOf } from '../options/optionsOf.js'

/** By default, whoever may enter the admin panel. Usable as any access rule. */
export async function isStaff({ req }: { req: PayloadRequest }): Promise<boolean> {
  const { payload, user } = req
  if (!user) return false
  const custom = optionsOf(req).isStaff
  if (custom) return Boolean(await custom({ req }))

  if (user.collection !== payload.config.admin.user) return false
  const mayEnter = payload.collections[user.collection]?.config.access.admin
  return mayEnter ? Boolean(await mayEnter({ req })) : true
}
