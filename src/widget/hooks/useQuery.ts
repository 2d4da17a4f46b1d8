'use client'

import { useCallback, useEffect, useMemo, useRef, useState } from 'react'

import type { CatalogInput } from '../../booking/public/catalog.js'
import type { LookUpInput } from '../../booking/public/lookUp.js'
import type { Booking, Catalog } from '../../booking/public/types.js'
import type { SlotsInput } from '../../booking/slots/slotsQuery.js'
import type { SlotsAnswer } from '../../booking/slots/toAnswer.js'
import type { FullReserveClient, ReserveClient } from '../../sdk/createClient.js'
import type { ReserveError } from '../../sdk/ReserveError.js'
import type { ClientOptions } from '../../sdk/send.js'

import { createClient } from '../../sdk/createClient.js'

/** `data` is for the current input. It stays while the same input is loaded again. */
export type Query<T> = { data?: T; error?: ReserveError; reload: () => void }

/** A client that stays the same until one of its settings changes. */
export function useClient({
  baseUrl,
  credentials,
  fetch,
  headers,
  locale,
  retries,
  token,
}: ClientOptions = {}): FullReserveClient {
  const settings = JSON.stringify({ baseUrl, credentials, headers, locale, retries, token })
  const send = useRef(fetch)
  return useMemo(
    () => createClient({ ...(JSON.parse(settings) as ClientOptions), fetch: send.current }),
    [settings],
  )
}

export function useQuery<Input, T>(
  load: (input: Input, options: { signal: AbortSignal }) => Promise<T>,
  input?: Input,
): Query<T> {
  const key = JSON.stringify(input) as string | undefined
  const [state, setState] = useState<{ data?: T; error?: ReserveError; key?: string }>({})
  const [round, setRound] = useState(0)

  useEffect(() => {
    if (key === undefined) return
    const controller = new AbortController()
    const { signal } = controller
    void load(JSON.parse(key) as Input, { signal })
      .then(
        (data) => ({ data }),
        (error: ReserveError) => ({ error }),
      )
      .then((outcome) => signal.aborted || setState({ ...outcome, key }))
    return () => controller.abort()
  }, [key, load, round])

  const reload = useCallback(() => setRound((count) => count + 1), [])
  return state.key === key ? { data: state.data, error: state.error, reload } : { reload }
}

export const useCatalog = (client: ReserveClient, input: CatalogInput = {}): Query<Catalog> =>
  useQuery(client.catalog, input)

/** With no input it loads nothing. */
export const useSlots = (client: ReserveClient, input?: SlotsInput): Query<SlotsAnswer> =>
  useQuery(client.slots, input)

export const useLookUp = (client: ReserveClient, input?: LookUpInput): Query<Booking> =>
  useQuery(client.lookUp, input)
