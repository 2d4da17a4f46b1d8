'use client'

import { useCallback, useEffect, useRef, useState } from 'react'

import type { HoldInput } from '../../booking/holds/hold.js'
import type { QuoteAnswer } from '../../booking/prices/QuoteAnswer.js'
import type { ReserveClient } from '../../sdk/createClient.js'
import type { CallOptions } from '../../sdk/send.js'

import { MINUTE, SECOND } from '../../engine/time/units.js'

export type HoldState = {
  /** For a hold that has become a booking. */
  forget: () => void
  /** With prices on. */
  quote?: QuoteAnswer
  release: () => Promise<void>
  /** 0 once it has lapsed. */
  secondsLeft?: number
  /** Releases the one before. */
  take: (input: HoldInput, options?: CallOptions) => Promise<void>
  token?: string
}

/** One hold at a time, released on leaving. `minutes` is the catalogue's `holdMinutes`. */
export function useHold(client: ReserveClient, minutes = 10): HoldState {
  // By this device's clock alone, which may be far from the server's.
  const [held, setHeld] = useState<{ endsAt: number; quote?: QuoteAnswer; token: string }>()
  const [now, setNow] = useState(0)
  const latest = useRef({ client, token: held?.token })
  useEffect(() => void (latest.current.client = client))

  const forget = useCallback(() => setHeld((latest.current.token = undefined)), [])
  const release = useCallback(async () => {
    const { client: current, token } = latest.current
    forget()
    // If this fails, the hold lapses by itself.
    if (token) await current.releaseHold({ token }).catch(() => undefined)
  }, [forget])

  useEffect(() => {
    const leave = (): void => void release()
    window.addEventListener('pagehide', leave)
    return () => {
      window.removeEventListener('pagehide', leave)
      leave()
    }
  }, [release])

  useEffect(() => {
    if (!held) return
    const timer = setInterval(() => setNow(Date.now()), SECOND)
    return () => clearInterval(timer)
  }, [held])

  return {
    forget,
    quote: held?.quote,
    release,
    secondsLeft: held && Math.max(Math.ceil((held.endsAt - now) / SECOND), 0),
    async take(input, options) {
      await release()
      const askedAt = Date.now()
      const { quote, token } = await client.hold(input, options)
      latest.current.token = token
      setHeld({ endsAt: askedAt + minutes * MINUTE, quote, token })
      setNow(Date.now())
    },
    token: held?.token,
  }
}
