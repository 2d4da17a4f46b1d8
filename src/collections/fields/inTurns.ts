import type { Field, FieldHook } from 'payload'

import { giveWay } from '../../pacing/pace.js'

/** With more, the work on a booking's items takes long enough to hold up other requests. */
export const FEW_ITEMS = 10

const turns = new WeakMap<object, Promise<void>>()

const awaitTurn: FieldHook = async ({ data }) => {
  if (!Array.isArray(data?.items) || data.items.length <= FEW_ITEMS) return
  const turn = (turns.get(data) ?? Promise.resolve()).then(giveWay)
  turns.set(data, turn)
  await turn
}

/** Payload validates all fields in one go, and copies the whole document for each. These take turns. */
export const inTurns = (fields: Field[]): Field[] =>
  fields.map((field) => ({
    ...field,
    ...('fields' in field
      ? { fields: inTurns(field.fields) }
      : { hooks: { beforeChange: [awaitTurn] } }),
  }))
