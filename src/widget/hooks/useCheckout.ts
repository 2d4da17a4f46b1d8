'use client'

import { useEffect, useRef, useState } from 'react'

import type { Checkout, CheckoutStatus } from '../../sdk/checkoutTypes.js'
import type { FullReserveClient } from '../../sdk/createClient.js'

import { SECOND } from '../../engine/time/units.js'

export type CheckoutState<Draft> = {
  /** Ends the open checkout, if there is one. It may turn out to have been paid. */
  close: () => Promise<CheckoutStatus | undefined>
  /** Sends the visitor to pay. The draft is handed back when they return. */
  go: (checkout: Checkout, draft?: Draft) => void
  /** They have come back, and the server has yet to say how it went. */
  isAsking: boolean
  outcome?: CheckoutStatus
}

const KEY = 'payload-plugin-reserve.checkout'
const ASK_AGAIN = 5 * SECOND

/** `told` is the token of a paid checkout that the page has heard of. */
type Saved<Draft> = { draft?: Draft; token?: string; told?: string }

/** A browser may refuse storage, and then only the draft is lost. */
function stored<Draft>(change?: null | Saved<Draft>): Saved<Draft> {
  try {
    if (change) sessionStorage.setItem(KEY, JSON.stringify(change))
    if (change === null) sessionStorage.removeItem(KEY)
    return JSON.parse(sessionStorage.getItem(KEY) ?? '{}') as Saved<Draft>
  } catch {
    return {}
  }
}

/** The way to a provider's page and back, by its link or by the browser's own button. */
export function useCheckout<Draft>(
  client: FullReserveClient,
  onReturn: (outcome: CheckoutStatus, draft: Draft | undefined, isNews: boolean) => void,
): CheckoutState<Draft> {
  const [returned, setReturned] = useState(() =>
    typeof location === 'undefined'
      ? undefined
      : (new URLSearchParams(location.hash.slice(1)).get('checkout') ?? stored().token),
  )
  const [outcome, setOutcome] = useState<CheckoutStatus>()
  const latest = useRef({ client, onReturn, token: returned })
  useEffect(() => void Object.assign(latest.current, { client, onReturn }))

  useEffect(() => {
    if (!returned) return
    let [isLive, timer] = [true, 0]
    async function ask(token: string): Promise<void> {
      const answer = await latest.current.client
        .checkoutStatus({ token })
        .catch(({ isUncertain }: { isUncertain?: boolean }): CheckoutStatus => ({
          status: isUncertain ? 'processing' : 'expired',
        }))
      if (!isLive) return
      setOutcome(answer)
      if (answer.status === 'processing')
        return void (timer = window.setTimeout(() => void ask(token), ASK_AGAIN))
      const saved = stored<Draft>()
      if (answer.status !== 'open') stored({ told: token })
      latest.current.onReturn(
        answer,
        saved.token === token ? saved.draft : undefined,
        saved.told !== token,
      )
    }
    void ask(returned)
    return () => {
      isLive = false
      clearTimeout(timer)
    }
  }, [returned])

  return {
    async close() {
      const { token } = latest.current
      if (!token) return undefined
      const answer = await client
        .cancelCheckout({ token })
        .catch((error: { isUncertain?: boolean }) => {
          if (error.isUncertain) throw error as Error
          return undefined
        })
      // While it may have been paid, they must not be sent to pay again.
      if (answer?.status === 'processing') return (setOutcome(answer), answer)
      latest.current.token = undefined
      stored(null)
      if (location.hash.includes('checkout='))
        history.replaceState(history.state, '', location.pathname + location.search)
      setReturned(undefined)
      setOutcome(undefined)
      return outcome?.status === 'paid' ? undefined : answer
    },
    go({ token, url }, draft) {
      latest.current.token = token
      stored({ draft, token })
      location.assign(url)
    },
    isAsking: Boolean(returned) && !outcome,
    outcome,
  }
}
