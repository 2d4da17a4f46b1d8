import type { Actor } from '../../access/actorOf.js'
import type { Binding } from '../../engine/rules/binds.js'
import type { Options } from '../../options/types.js'

import { isPublic } from '../../access/actorOf.js'

/** Which rules hold for whom. */
export const bindingFor = (actor: Actor, options: Options, overrideRules = false): Binding => ({
  active: options.enforceActive,
  offer: isPublic(actor),
  overridable: isPublic(actor) || !overrideRules,
  schedule: isPublic(actor) && options.enforceSchedule,
})
