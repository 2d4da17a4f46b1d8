import type { PayloadRequest } from 'payload'

import type { Consumer, Delivery, OutboxEvent, Plan } from './types.js'

import { digest } from '../booking/requests/secrets.js'
import { optionsOf } from '../options/optionsOf.js'
import { loadResource } from '../store/catalog/loadResource.js'
import { findRows } from '../store/reading/findRows.js'
import { asTenant, tenantsSlugOf } from '../store/schema/tenants.js'
import { insertOnce } from '../store/writing/insertOnce.js'
import { updateRow } from '../store/writing/writeRows.js'
import { withoutBooker } from './forget.js'

const BATCH = 200
/** More than one event can have for one receiver. */
const POSITIONS_PER_REVISION = 10

function toDelivery(event: OutboxEvent, key: string, plan: Plan, index: number): Delivery {
  const subject = event.topics.includes('booking.expired') ? event.id : event.booking.id
  const receiver = [key, plan.resource].join()
  return {
    ...plan,
    attempts: 0,
    consumer: key,
    dueAt: new Date().toISOString(),
    event,
    failures: 0,
    id: digest([event.id, receiver, plan.topic].join()).slice(0, 32),
    lane: `${receiver},${subject}`,
    // A reminder follows the change whose revision it has.
    position:
      (event.revision + 1) * POSITIONS_PER_REVISION -
      (event.topics.includes('reminder') ? 1 : POSITIONS_PER_REVISION - index),
    state: 'pending',
  }
}

/** Makes each new event's deliveries. Their ids follow from the event's, so twice is harmless. */
export async function fanOut(req: PayloadRequest, consumers: Consumer[]): Promise<void> {
  const { slugs } = optionsOf(req)
  for (let isFull = true; isFull;) {
    const rows = await findRows<{ event: OutboxEvent; id: string }>(req, slugs.events, {
      limit: BATCH,
      // A booking's later change must never be queued before an earlier one.
      sort: ['revision', 'createdAt'],
      where: { waiting: { equals: true } },
    })
    for (const { event: stored, id } of rows) {
      const resource = tenantsSlugOf(req)
        ? await loadResource(req, stored.booking.resource!)
        : undefined
      const event = { ...stored, tenants: resource?.tenants }
      const reservation = event.topics.includes('booking.expired') ? null : String(event.booking.id)
      for (const { key, plan } of consumers) {
        const plans = await plan(req, event)
        for (const each of plans) {
          const index = plans.filter(({ resource }) => resource === each.resource).indexOf(each)
          const row = {
            ...toDelivery(event, key, each, index),
            ...asTenant(req, slugs.deliveries, event.tenants),
            reservation,
          }
          await insertOnce(req, slugs.deliveries, row)
        }
      }
      // From now on the row only keeps the event from being made again.
      const forgetting = event.topics.includes('deletion')
      await updateRow(req, slugs.events, id, {
        event: withoutBooker(stored),
        forgetting,
        waiting: false,
      })
    }
    isFull = rows.length === BATCH
  }
}
