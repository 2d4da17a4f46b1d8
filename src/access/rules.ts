import type { Access, CollectionConfig, Field, PayloadRequest, Where } from 'payload'

import type { Id } from '../engine/types.js'

import { customerIdOf } from './actorOf.js'
import { isStaff } from './isStaff.js'

type CollectionAccess = NonNullable<CollectionConfig['access']>
type FieldAccess = NonNullable<Extract<Field, { type: 'text' }>['access']>

export const nobody = (): boolean => false

export const signedIn = ({ req }: { req: PayloadRequest }): boolean => Boolean(req.user)

/** Staff may be in the customers' collection too. */
export const isMereCustomer = async (req: PayloadRequest): Promise<boolean> =>
  customerIdOf(req) !== undefined && !(await isStaff({ req }))

export const signedInButNoCustomer = async ({ req }: { req: PayloadRequest }): Promise<boolean> =>
  Boolean(req.user) && !(await isMereCustomer(req))

/** Staff, or whoever's id is at one of the paths. */
export const staffOrWhere =
  (rules: (req: PayloadRequest) => Record<string, Id | undefined>): Access =>
  async ({ req }) => {
    if (await isStaff({ req })) return true
    const or = Object.entries(rules(req)).flatMap(([path, id]): Where[] =>
      id === undefined ? [] : [{ [path]: { equals: id } }],
    )
    return or.length > 0 && { or }
  }

/** Staff, or the customer whose id is in that field. */
export const staffOrOwn = (field: string): Access =>
  staffOrWhere((req) => ({ [field]: customerIdOf(req) }))

export const staffOnly: CollectionAccess = {
  create: isStaff,
  delete: isStaff,
  read: isStaff,
  update: isStaff,
}

export const catalogAccess: CollectionAccess = { ...staffOnly, read: signedIn }

export const closed: CollectionAccess = {
  create: nobody,
  delete: nobody,
  read: nobody,
  readVersions: nobody,
  update: nobody,
}

export const staffField: FieldAccess = { create: isStaff, read: isStaff, update: isStaff }

/** The plugin alone writes it. */
export const systemField: FieldAccess = { create: nobody, update: nobody }

export const secretField: FieldAccess = { ...systemField, read: nobody }
