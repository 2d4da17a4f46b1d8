import type { CollectionBeforeChangeHook, Field } from 'payload'

import type { Options } from '../../options/types.js'

import { isBlank } from '../../booking/input/readValues.js'
import { invalid } from '../../booking/Refusal.js'
import { OWNER_KINDS } from '../../store/timetable/toSchedule.js'
import { row } from './basicFields.js'

/** The layer that a schedule or a block belongs to. */
export const ownerFields = ({ slugs }: Options): Field =>
  row(
    ...OWNER_KINDS.map((name): Field => ({
      name,
      type: 'relationship',
      relationTo: slugs[`${name}s`],
    })),
  )

export const validateOwner =
  ({ required }: { required: boolean }): CollectionBeforeChangeHook =>
  ({ data }) => {
    const [first, second] = OWNER_KINDS.filter((kind) => !isBlank(data[kind]))
    if (second) throw invalid(second, `Choose either a ${first} or a ${second}, not both.`)
    if (required && !first) {
      throw invalid('resource', 'Choose the resource, service, location or group that it is for.')
    }
  }
