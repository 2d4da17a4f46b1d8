import type {
  Access,
  AccessResult,
  FlattenedField,
  Payload,
  PayloadRequest,
  TypedUser,
  Where,
} from 'payload'

import { isDeepStrictEqual } from 'node:util'
import { createLocalReq } from 'payload'

import { optionsOf } from '../../options/optionsOf.js'
import { toId } from '../../store/schema/ids.js'
import { isStaff } from '../isStaff.js'
import { signedIn } from '../rules.js'
import { entitiesOf } from './entitiesOf.js'

/** One for each kind of id, and none that a real user has. */
const UNUSED_IDS = [2 ** 31 - 1, 'f'.repeat(24), 'ffffffff-ffff-4fff-bfff-ffffffffffff']

/** A rule that takes longer holds up the start no further. */
const PATIENCE = 2000

/** Their rules are Payload's and the plugin's, and the host cannot set them. */
const NOT_THE_HOSTS = ['payload-locked-documents', 'payload-preferences']

type Callers = Record<'customer' | 'stranger' | 'visitor', PayloadRequest>

function presetOf(field: FlattenedField): unknown {
  if ('defaultValue' in field && typeof field.defaultValue !== 'function') return field.defaultValue
  return field.type === 'array' || ('hasMany' in field && field.hasMany) ? [] : undefined
}

/** A customer who has just registered, a user of some other collection, and nobody. */
async function standIns(payload: Payload): Promise<Callers> {
  const collection = optionsOf({ payload }).slugs.customers
  const { flattenedFields } = payload.collections[collection]!.config
  const presets = flattenedFields.map((field) => [field.name, presetOf(field)] as const)
  const id = UNUSED_IDS.find((each) => toId(payload, collection, each) !== undefined)
  const user = { ...Object.fromEntries(presets), email: 'customer@example.invalid', id }
  const as = (slug: string): Promise<PayloadRequest> =>
    createLocalReq({ user: { ...user, collection: slug } as TypedUser }, payload)
  return {
    customer: await as(collection),
    stranger: await as('strangers'),
    visitor: await createLocalReq({}, payload),
  }
}

/** A rule that throws lets nobody in. */
async function ask(rule: () => ReturnType<Access>): Promise<AccessResult> {
  let timer: NodeJS.Timeout | undefined
  const late = new Promise<false>((resolve) => (timer = setTimeout(resolve, PATIENCE, false)))
  try {
    return await Promise.race([rule(), late])
  } catch {
    return false
  } finally {
    clearTimeout(timer)
  }
}

/** Whether a query is about a document's customer, as `{ customer: { equals: user.id } }` does. */
function isTiedToCustomer(payload: Payload, slug: string, where: Where): boolean {
  const { customers } = optionsOf({ payload }).slugs
  const isTied = (part: Where): boolean => isTiedToCustomer(payload, slug, part)
  return Object.entries(where).some(([path, condition]) => {
    if (Array.isArray(condition)) return condition.some(isTied)
    const name = path.replace(/^version\./, '').split('.')[0]
    if (slug === customers && (name === 'id' || name === 'parent')) return true
    const field = payload.collections[slug]?.config.flattenedFields.find((f) => f.name === name)
    return field?.type === 'relationship' && field.relationTo === customers
  })
}

async function isOpen(callers: Callers, slug: string, rule: Access = signedIn): Promise<boolean> {
  const { payload, user } = callers.customer
  // Ids repeat between collections, so `user.id === id` opens someone else's document.
  const id = slug === user!.collection ? undefined : user!.id
  const answerTo = (req: PayloadRequest): Promise<AccessResult> => ask(() => rule({ id, req }))

  const granted = await answerTo(callers.customer)
  if (!granted) return false
  if (typeof granted === 'object' && isTiedToCustomer(payload, slug, granted)) return false
  const toAnyone = await answerTo(callers.visitor)
  if (toAnyone === true || isDeepStrictEqual(granted, toAnyone)) return false
  // A rule that tells customers from other users was written with them in mind.
  return isDeepStrictEqual(granted, await answerTo(callers.stranger))
}

/** Each of the host's collections and globals where just signing in gains a customer something. */
export async function findOpenRules(
  payload: Payload,
): Promise<{ operations: string[]; slug: string }[]> {
  const { slugs, userCollection } = optionsOf({ payload })
  const callers = await standIns(payload)
  if (await ask(() => isStaff({ req: callers.customer }))) return []

  const ours = Object.values(slugs).filter((slug) => ![slugs.media, userCollection].includes(slug))
  const entities = entitiesOf(payload.config).filter(
    ({ key }) => !ours.includes(key) && !NOT_THE_HOSTS.includes(key),
  )
  const found = await Promise.all(
    entities.map(async (entity) => {
      const { access, auth, slug, versions } = entity.config
      const asked = entity.operations.filter(
        (name) => (name !== 'readVersions' || versions) && (name !== 'unlock' || auth),
      )
      const open = await Promise.all(asked.map((name) => isOpen(callers, slug, access?.[name])))
      return { operations: asked.filter((_, index) => open[index]), slug }
    }),
  )
  const { access, enabled } = payload.config.jobs
  const runsJobs = enabled && (await isOpen(callers, 'payload-jobs', access?.run))
  const jobs = { operations: runsJobs ? ['run'] : [], slug: 'jobs.access' }
  return [...found, jobs].filter(({ operations }) => operations.length > 0)
}
