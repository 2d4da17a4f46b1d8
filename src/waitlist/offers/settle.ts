import type { PayloadRequest } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { OutboxEvent } from '../../events/types.js'
import type { Scope } from '../../store/transactions/Scope.js'
import type { EntryRow } from '../entries.js'
import type { Offer } from './planOffers.js'

import { toFields } from '../../booking/placement/toFields.js'
import { digest } from '../../booking/requests/secrets.js'
import { merge } from '../../engine/intervals.js'
import { DAY, SECOND } from '../../engine/time/units.js'
import { storeEvent } from '../../events/changes/storeEvents.js'
import { waitAWhile } from '../../events/inBackground.js'
import { runInTurn } from '../../events/runInTurn.js'
import { lock, lockKey } from '../../store/locks/lock.js'
import { ExternalBusy } from '../../store/timetable/ExternalBusy.js'
import { afterCommit } from '../../store/transactions/afterCommit.js'
import { transact } from '../../store/transactions/transact.js'
import {
  around,
  changeEntry,
  entryLock,
  findEntry,
  findOpenEntries,
  statusNow,
  waitingTimes,
  wantedTime,
} from '../entries.js'
import { planOffers } from './planOffers.js'

/** One offer makes one event, however often this is stored. */
export function offerEvent({
  bookerLocale,
  createdAt,
  customer,
  guest,
  id,
  offer,
  offeredAt,
  offerExpiresAt,
  timezone,
}: EntryRow): OutboxEvent {
  return {
    booking: {
      ...offer,
      bookerLocale,
      createdAt,
      customer,
      expiresAt: offerExpiresAt!,
      guest: guest?.name ? guest : null,
      id,
      status: 'offered',
      timezone,
    },
    id: `offer-${digest(`${id} ${offeredAt}`)}`,
    occurredAt: offeredAt!,
    revision: 0,
    topics: ['waitlist.offered'],
  }
}

const locksFor = ({ entry, parts }: Offer): string[] => [
  entryLock(entry),
  ...parts.map(({ resource }) => lockKey('resource', resource)),
]

async function makeOffer(
  req: PayloadRequest,
  scope: Scope,
  { entry, parts }: Offer,
): Promise<void> {
  const [now, { cutoff, offer }] = [Date.now(), waitingTimes(req)]
  const data = {
    offer: toFields({ parts, rows: [] }),
    offeredAt: new Date(now).toISOString(),
    offerExpiresAt: new Date(Math.min(now + offer, parts[0].start - cutoff)).toISOString(),
    status: 'offered',
  } as const
  await scope.confirmLocks()
  await changeEntry(req, scope, entry, data)
  await storeEvent(req, scope, offerEvent({ ...entry, ...data }))
}

const MAX_ROUNDS = 5

/** Plans with no lock, and again under the locks of that plan. Only the second is stored. */
async function makeOffers(caller: PayloadRequest, range: Interval): Promise<void> {
  const externalBusy = new ExternalBusy()
  const plan = async (req: PayloadRequest): Promise<Offer[]> =>
    planOffers(req, await findOpenEntries(req, range), externalBusy)
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const keys = new Set((await plan(caller)).flatMap(locksFor))
    if (keys.size === 0) return
    const isDone = await transact(caller, async (req, scope) => {
      await lock(req, scope, [...keys])
      for (const offer of await plan(req)) {
        if (!locksFor(offer).every((key) => keys.has(key))) return false
        await makeOffer(req, scope, offer)
      }
      return true
    })
    if (isDone) return
  }
}

/** Stores what the clock and the free places have decided, for the entries in the range or for all. */
export async function settle(caller: PayloadRequest, range?: Interval): Promise<void> {
  const entries = await findOpenEntries(caller, range)
  for (const seen of entries.filter((entry) => statusNow(caller, entry) === 'lapsed')) {
    await transact(caller, async (req, scope) => {
      await lock(req, scope, [entryLock(seen)])
      const entry = await findEntry(req, seen.id)
      if (entry && entry.status !== 'lapsed' && statusNow(req, entry) === 'lapsed')
        await changeEntry(req, scope, entry, { status: 'lapsed' })
    })
  }
  const waiting = entries.filter((entry) => statusNow(caller, entry) === 'waiting')
  // Queues that are days apart cannot bear on one another.
  for (const time of merge(waiting.map((entry) => around(wantedTime(entry)))))
    await makeOffers(caller, time)
}

/** In the background, with a request of its own. It never rejects. */
export function settleSoon({ payload }: PayloadRequest, range?: Interval): Promise<void> {
  const days = range && {
    end: Math.ceil(range.end / DAY) * DAY,
    start: Math.floor(range.start / DAY) * DAY,
  }
  return runInTurn(payload, `waitlist ${days?.start} ${days?.end}`, (req) =>
    settle(req, days && around(days)),
  )
}

/** How long the answer to a change waits for the offers that it has made due. */
const WAIT = 3 * SECOND

export const settleAfterCommit = (req: PayloadRequest, range?: Interval): Promise<void> =>
  afterCommit(req, () => waitAWhile(WAIT, settleSoon(req, range)))
