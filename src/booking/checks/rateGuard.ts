import type { PayloadRequest } from 'payload'

import type { Guard } from './Guard.js'

import { MINUTE, SECOND } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { lockKey } from '../../store/locks/lock.js'
import { findLatest } from '../../store/reading/findLatest.js'
import { insertRow, updateRow } from '../../store/writing/writeRows.js'
import { Refusal } from '../Refusal.js'
import { userKeyOf } from '../requests/callerKeyOf.js'
import { digest } from '../requests/secrets.js'

type Counter = { count: number; expiresAt: string; id: string }

/** `caller` stands for their address and their account. */
export type Subjects = { caller?: true; guestKey?: string }

const CAPS = ['perAddress', 'perCustomer', 'perGuest'] as const

function tooMany(name: string, { expiresAt }: Counter): Refusal {
  const retryAfter = Math.ceil((Date.parse(expiresAt) - Date.now()) / SECOND)
  const message = `Too many requests (rateLimit.${name}). Try again in ${Math.ceil(retryAfter / 60)} min.`
  return new Refusal({ code: 'rate_limited', field: 'rateLimit', message, retryAfter, status: 429 })
}

/** Counts one write against `rateLimit`, in rows that all processes share. */
export async function rateGuard(
  caller: PayloadRequest,
  { caller: isCounted, guestKey }: Subjects,
): Promise<Guard | undefined> {
  const { rateLimit = {}, slugs } = optionsOf(caller)
  const { getClientAddress, windowMinutes = 60 } = rateLimit
  const subjects = {
    perAddress: isCounted && (await getClientAddress?.({ req: caller })),
    perCustomer: isCounted && caller.user && userKeyOf(caller.user),
    perGuest: guestKey,
  }
  const caps = CAPS.flatMap((name) => {
    const [most, subject] = [rateLimit[name], subjects[name]]
    return most && subject ? [{ id: digest(`${name} ${subject}`), most, name }] : []
  })
  if (caps.length === 0) return undefined

  const collection = slugs.rateCounters
  let stored: Counter[] = []
  const liveCounter = (id: string): Counter | undefined =>
    stored.find((each) => each.id === id && Date.parse(each.expiresAt) > Date.now())
  return {
    async after(req, scope) {
      const nextWindow = new Date(Date.now() + windowMinutes * MINUTE).toISOString()
      for (const { id } of caps) {
        const { count = 0, expiresAt = nextWindow } = liveCounter(id) ?? {}
        const data = { count: count + 1, expiresAt }
        if (stored.some((each) => each.id === id)) await updateRow(req, collection, id, data)
        else await insertRow(req, collection, { ...data, id })
        scope.touched(collection).add(id)
      }
    },
    async check(req) {
      stored = await findLatest<Counter>(req, collection, { id: { in: caps.map(({ id }) => id) } })
      for (const { id, most, name } of caps) {
        const counter = liveCounter(id)
        if (counter && counter.count >= most) throw tooMany(name, counter)
      }
    },
    locks: caps.map(({ id }) => lockKey('rate', id)),
  }
}
