import type { Access, PayloadRequest } from 'payload'

import type { Operation, Rules } from './entitiesOf.js'

import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../../store/reading/findRows.js'
import { toId } from '../../store/schema/ids.js'
import { isStaff, mayEnterPanel } from '../isStaff.js'
import { mayAccess } from '../mayAccess.js'
import { ownerIdOf } from '../owners.js'
import { isMereCustomer, signedIn } from '../rules.js'

const LOCKS = 'payload-locked-documents'
const OPERATIONS: Operation[] = ['create', 'read', 'update', 'delete']

type Lock = { document?: null | { relationTo?: unknown; value?: unknown } }

const both =
  (first: Access, second: Access = signedIn): Access =>
  async (args) =>
    (await first(args)) ? second(args) : false

const noOutsider: Access = async ({ req }) => !(await isMereCustomer(req)) || mayEnterPanel(req)

/** For what only the admin panel uses: closed to customers who cannot enter it, unless `chosen`. */
export const panelRules = (rules: Rules, chosen: Rules = {}): Rules =>
  Object.fromEntries(
    OPERATIONS.filter((name) => !chosen[name]).map((name) => [name, both(noOutsider, rules[name])]),
  )

/** A lock stops everyone else's changes, so on the plugin's documents it is for their editors. */
async function mayHold(req: PayloadRequest, lock?: Lock): Promise<boolean> {
  const { slugs, userCollection } = optionsOf(req)
  const slug = Object.values(slugs).find((each) => each === lock?.document?.relationTo)
  if (!slug || slug === slugs.media || !req.payload.collections[slug]) return true

  const isAtDesk =
    slug === userCollection ||
    (ownerIdOf(req) !== undefined && slug !== slugs.reservations) ||
    (await isStaff({ req }))
  const id = toId(req.payload, slug, lock?.document?.value)
  return isAtDesk && id !== undefined && mayAccess(req, 'update', slug, id)
}

const mayTake: Access = ({ data, req }) => mayHold(req, data as Lock | undefined)

/** The admin panel takes a lock over by its id, and never many at once. */
const mayTakeOver: Access = async ({ id: given, req }) => {
  const id = toId(req.payload, LOCKS, given)
  if (id === undefined) return isStaff({ req })
  const [lock] = await findRows(req, LOCKS, { where: { id: { equals: id } } })
  return mayHold(req, lock as Lock | undefined)
}

/** For Payload's locks on documents that are being edited. */
export const lockRules = (rules: Rules): Rules =>
  panelRules({
    ...rules,
    create: both(mayTake, rules.create),
    update: both(both(mayTake, mayTakeOver), rules.update),
  })
