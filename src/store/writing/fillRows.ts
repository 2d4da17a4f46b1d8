import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'

import { dialectOf } from '../database/dialect.js'
import { modelOf } from '../database/mongo.js'
import { columnOf, literal, literals, runBound, tableOf } from '../database/sql.js'
import { writeAlone } from '../sqlite/queueWriters.js'

/** Sets texts on many rows in one statement, but not on those whose field `unset` has a value by now. */
export async function fillRows(
  { payload: { db } }: PayloadRequest,
  collection: CollectionSlug,
  unset: string,
  rows: Map<Id, Record<string, null | string>>,
): Promise<void> {
  if (rows.size === 0) return
  if (dialectOf(db) === 'mongodb') {
    const updates = [...rows].map(([_id, $set]) => ({
      updateOne: { filter: { _id, [unset]: null }, timestamps: false, update: { $set } },
    }))
    return void (await modelOf(db, collection).bulkWrite(updates, { timestamps: false }))
  }
  const names = new Set([...rows.values()].flatMap(Object.keys))
  const write = (bind: (value: unknown) => string): string => {
    const settings = [...names].map((name) => {
      const cases = [...rows].flatMap(([id, values]) =>
        name in values ? `when ${literal(id)} then ${bind(values[name])}` : [],
      )
      return `${columnOf({ name })} = case id ${cases.join(' ')} else ${columnOf({ name })} end`
    })
    return `update ${tableOf(db, collection)} set ${settings.join(', ')} where id in ${literals([...rows.keys()])} and ${columnOf({ name: unset })} is null returning id`
  }
  await writeAlone(db, () => runBound(db, write))
}
