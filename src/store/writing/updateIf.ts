import type { CollectionSlug, PayloadRequest } from 'payload'

import { dialectOf } from '../database/dialect.js'
import { modelOf } from '../database/mongo.js'
import { columnOf, literal, runSql, tableOf } from '../database/sql.js'
import { writeAlone } from '../sqlite/queueWriters.js'

type Values = Record<string, Date | number | string>

const equations = (values: Values): string[] =>
  Object.entries(values).map(
    ([name, value]) =>
      `${columnOf({ name })} = ${literal(value instanceof Date ? value.toISOString() : value)}`,
  )

/** One atomic statement: sets the values if the row still has the expected ones, and says if so. */
export async function updateIf(
  { payload: { db } }: PayloadRequest,
  collection: CollectionSlug,
  expected: Values & { id: string },
  values: Values,
): Promise<boolean> {
  if (dialectOf(db) === 'mongodb') {
    const { id: _id, ...others } = expected
    const rows = modelOf(db, collection).collection
    return (await rows.updateOne({ _id, ...others }, { $set: values })).matchedCount === 1
  }
  const statement = `update ${tableOf(db, collection)} set ${equations(values).join(', ')}
    where ${equations(expected).join(' and ')} returning id`
  return (await writeAlone(db, () => runSql(db, statement))).length === 1
}
