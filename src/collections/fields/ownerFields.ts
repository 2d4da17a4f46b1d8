import type { CollectionBeforeChangeHook, Field } from 'payload'

import type { Options } from '../../options/types.js'

import { isBlank } from '../../booking/input/readValues.js'
import { invalid } from '../../booking/Refusal.js'
import { OWNER_KINDS } from '../../store/timetable/toSchedule.js'
import { say } from '../../translations/translate.js'

export const OWNER_ROW = 'resource service location group'

/** The layer that a schedule or a block belongs to. */
export const ownerFields = ({ slugs }: Options): Field[] =>
  OWNER_KINDS.map((name) => ({ name, type: 'relationship', relationTo: slugs[`${name}s`] }))

export const validateOwner =
  ({ required }: { required: boolean }): CollectionBeforeChangeHook =>
  ({ data, req }) => {
    const [first, second] = OWNER_KINDS.filter((kind) => !isBlank(data[kind]))
    if (second) throw invalid(second, say(req, 'errorTwoOwners'))
    if (required && !first) throw invalid('resource', say(req, 'errorNoOwner'))
  }
