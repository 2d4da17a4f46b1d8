import type { Payload, PayloadRequest } from 'payload'

import { setImmediate } from 'node:timers/promises'
import { createLocalReq } from 'payload'

import type { CustomerRow } from './findCustomerRows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { mapPaced } from '../../pacing/pace.js'
import { withoutValues } from '../database/withoutValues.js'
import { findRows } from '../reading/findRows.js'
import { fieldsNamed } from '../reading/findSettings.js'
import { detach } from '../transactions/scopeOf.js'
import { stateOf } from '../transactions/state.js'
import { fillRows } from '../writing/fillRows.js'
import { customerKeysOf, SEARCHED } from './fillKeys.js'
import { fillSearchKeys } from './searchKeys.js'

const BATCH = 250

/** Says whether there may be more. One who is changed or erased meanwhile keeps the keys that they got by that. */
async function fillSomeCustomers(req: PayloadRequest): Promise<boolean> {
  const collection = optionsOf(req).slugs.customers
  const rows = await findRows<CustomerRow>(req, collection, {
    limit: BATCH,
    select: fieldsNamed(...SEARCHED),
    trash: true,
    where: { searchKey: { exists: false } },
  })
  const keys = await mapPaced(rows, (row) => [row.id, customerKeysOf(row)] as const)
  await fillRows(req, collection, 'searchKey', new Map(keys))
  return rows.length === BATCH
}

async function fillRest(
  req: PayloadRequest,
  fillSome: (req: PayloadRequest) => Promise<boolean>,
): Promise<void> {
  const own = detach(req)
  try {
    while (await fillSome(own)) await setImmediate()
  } catch (error) {
    req.payload.logger.error({
      err: withoutValues(error),
      msg: 'Older records could not be made searchable.',
    })
  }
}

/** Old bookings get their keys a batch at a time, and after the first in the background. */
export async function hasRowsWithoutKeys(req: PayloadRequest): Promise<boolean> {
  const state = stateOf(req.payload.db)
  if (state.isFillingKeys) return true
  if (!(await fillSearchKeys(req))) return false
  state.isFillingKeys = true
  void fillRest(req, fillSearchKeys).finally(() => (state.isFillingKeys = false))
  return true
}

/** At start-up, since limits know a person by these keys and cannot wait for them. */
export async function startFillingKeys(payload: Payload): Promise<void> {
  const req = await createLocalReq({}, payload)
  try {
    await hasRowsWithoutKeys(req)
    if (await fillSomeCustomers(req)) void fillRest(req, fillSomeCustomers)
  } catch {
    // Before their migration, the columns are not there. The first search tries again.
  }
}
