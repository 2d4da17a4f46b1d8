'use client'

import { useCallback, useSyncExternalStore } from 'react'

import type { FullReserveClient } from '../../sdk/createClient.js'
import type { ClientOptions } from '../../sdk/send.js'

import { useClient } from './useQuery.js'

export type Visitor = {
  client: FullReserveClient
  /** Goes up whenever someone signs in or out. */
  round: number
  setToken: (token?: string) => void
}

type State = { round: number; token?: string }

const NOBODY: State = { round: 0 }
const states = new Map<string, State>()
const listeners = new Set<() => void>()

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener) && listeners.size === 0 && states.clear()
}

/** Payload's cookie does not reach another site, so there the tab keeps the token. It may refuse to. */
function kept(api: string, change?: { token?: string }): string | undefined {
  const key = `payload-plugin-reserve.token ${api}`
  try {
    if (new URL(api, location.href).origin === location.origin) return undefined
    if (change?.token) sessionStorage.setItem(key, change.token)
    else if (change) sessionStorage.removeItem(key)
    return sessionStorage.getItem(key) ?? undefined
  } catch {
    return undefined
  }
}

/** A client for whoever has signed in, in any of the page's widgets. */
export function useSignIn(options: ClientOptions): Visitor {
  const { baseUrl: api = '/api' } = options
  const { round, token } = useSyncExternalStore(
    subscribe,
    () => states.get(api) ?? states.set(api, { round: 0, token: kept(api) }).get(api)!,
    () => NOBODY,
  )
  const setToken = useCallback(
    (next?: string) => {
      kept(api, { token: next })
      states.set(api, { round: round + 1, token: next })
      for (const listener of listeners) listener()
    },
    [api, round],
  )
  return { client: useClient({ ...options, token: token ?? options.token }), round, setToken }
}
