import type { Access, Payload, SanitizedConfig } from 'payload'

import type { Entity, Rules } from './entitiesOf.js'

import { isolate } from '../../options/isolate.js'
import { optionsOf } from '../../options/optionsOf.js'
import { isMereCustomer, signedIn, signedInButNoCustomer } from '../rules.js'
import { entitiesOf } from './entitiesOf.js'
import { lockRules, panelRules } from './panelRules.js'
import { isPayloadsDefault, unsetRulesOf } from './unsetRules.js'

/** They hold no content, and the plugin's jobs and tables depend on them. */
const MACHINERY = ['globals/payload-jobs-stats', 'payload-migrations']

/** Where the rule lets a customer in without any condition, it is asked again as for a visitor. */
const asForVisitors =
  (rule: Access = signedIn): Access =>
  async (args) => {
    const result = await rule(args)
    if (result !== true || !(await isMereCustomer(args.req))) return result
    const req = isolate(args.req, 'user')
    req.user = null
    return rule({ ...args, req })
  }

function newRulesFor(payload: Payload, entity: Entity): Rules {
  const { access = {}, auth } = entity.config
  const { userCollection } = optionsOf({ payload })
  if (entity.key === 'payload-locked-documents') return lockRules(access)
  if (entity.key === 'payload-query-presets')
    return panelRules(access, payload.config.queryPresets?.access)
  // Payload keeps each user to their own.
  if (entity.key === 'payload-preferences') return {}

  // The host's own users could sign in before the plugin came, so its content is as open as it was.
  const isContent = !auth && !MACHINERY.includes(entity.key)
  if (userCollection && (isContent || entity.key === userCollection)) return {}
  return Object.fromEntries(
    unsetRulesOf(payload.config, entity).map((name) => [name, asForVisitors(access[name])]),
  )
}

const closed = new WeakSet<SanitizedConfig>()

/** Payload's default rule lets in whoever is signed in. This keeps customers out of that. */
export function closeDefaults(payload: Payload): void {
  const { config } = payload
  if (closed.has(config)) return
  closed.add(config)

  // As copies, since Payload shares some of these objects between all the apps in a process.
  const rules = new Map(entitiesOf(config).map((each) => [each.config, newRulesFor(payload, each)]))
  const withRules = <T extends Entity['config']>(given: T): T => ({
    ...given,
    access: { ...given.access, ...rules.get(given) },
  })
  config.collections = config.collections.map(withRules)
  config.globals = payload.globals.config = config.globals.map(withRules)
  for (const each of config.collections) payload.collections[each.slug]!.config = each

  const jobs = (config.jobs.access ??= {})
  for (const name of ['cancel', 'queue', 'run'] as const) {
    if (isPayloadsDefault(jobs[name])) jobs[name] = signedInButNoCustomer
  }
}
