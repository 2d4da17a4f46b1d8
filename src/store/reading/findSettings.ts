import type { CollectionSlug, PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { SettingsQuery } from './SettingsQuery.js'

import { dialectOf } from '../database/dialect.js'
import { selectDocs } from '../database/selectDocs.js'
import { selectRows } from '../database/selectRows.js'
import { notTrashed, published } from './inForce.js'

export const fieldsNamed = (...names: string[]): Record<string, true> =>
  Object.fromEntries(names.map((name) => [name, true]))

/** What every request reads: the catalogue, schedules and blocks, as published. In SQL it is one statement. */
export async function findAllSettings<Found extends Record<string, { id: Id }[]>>(
  req: PayloadRequest,
  queries: Partial<Record<keyof Found, SettingsQuery>>,
): Promise<Found> {
  const inForce = Object.entries(queries as Record<string, SettingsQuery>).map(
    ([name, query]): [string, SettingsQuery] => [
      name,
      {
        ...query,
        where: notTrashed(req, query.collection, published(req, query.collection, query.where)),
      },
    ],
  )
  const lists = await (dialectOf(req.payload.db) === 'mongodb' ? selectDocs : selectRows)(
    req,
    inForce,
  )
  return Object.fromEntries(inForce.map(([name], index) => [name, lists[index]])) as Found
}

export const findSettings = async <Row extends { id: Id }>(
  req: PayloadRequest,
  collection: CollectionSlug,
  query: Omit<SettingsQuery, 'collection'>,
): Promise<Row[]> =>
  (await findAllSettings<{ rows: Row[] }>(req, { rows: { ...query, collection } })).rows
