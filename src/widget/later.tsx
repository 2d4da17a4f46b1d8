'use client'

import type { ComponentType, ReactNode } from 'react'

import { ReserveError } from '../sdk/ReserveError.js'
import { Pending } from './Frame.js'
import { useQuery } from './hooks/useQuery.js'

/** A component whose code is fetched when it is first shown. */
export function later<Props extends object>(
  fetchIt: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  let Loaded: ComponentType<Props> | undefined
  const load = (): Promise<unknown> =>
    fetchIt().then(
      (component) => (Loaded = component),
      () => Promise.reject(new ReserveError(0, {})),
    )
  return function Later(props: Props): ReactNode {
    const query = useQuery(load, Loaded ? undefined : true)
    return Loaded ? <Loaded {...props} /> : <Pending query={query} />
  }
}
