import type { Config, SanitizedConfig } from 'payload'

import { defaults } from 'payload'

import type { Entity, Operation } from './entitiesOf.js'

import { entitiesOf } from './entitiesOf.js'

/** Where the result of `noteUnsetRules` lives in `config.custom`. */
export const UNSET_RULES_KEY = 'payloadPluginReserveUnsetRules'

type Note = (key: string, operation: Operation) => boolean

/** Payload exports its default rule only as a part of its default config. */
export const isPayloadsDefault = (rule: unknown): boolean =>
  rule === undefined || rule === defaults.jobs?.access?.run

/** A later plugin, such as the multi-tenant one, may hide the default inside a rule of its own. */
export function noteUnsetRules(config: Config): Note {
  const unset = new Set(
    entitiesOf(config).flatMap(({ config: { access }, key, operations }) =>
      operations.filter((name) => !access?.[name]).map((name) => `${key} ${name}`),
    ),
  )
  return (key, operation) => unset.has(`${key} ${operation}`)
}

/** The operations for which nobody has chosen a rule. */
export function unsetRulesOf(site: SanitizedConfig, entity: Entity): Operation[] {
  const wasUnset = site.custom[UNSET_RULES_KEY] as Note
  return entity.operations.filter(
    (name) => wasUnset(entity.key, name) || isPayloadsDefault(entity.config.access?.[name]),
  )
}
