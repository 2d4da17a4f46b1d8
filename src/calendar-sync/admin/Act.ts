import type { Api } from '../../admin/shared/useApi.js'

/** Calls one of the resource's calendar routes, and says whether that worked. */
export type Act = (path: string, request: Parameters<Api>[1]) => Promise<boolean>

/** What the panel knows of a provider. */
export type ProviderOffer = {
  asks?: 'address' | 'consent' | 'password'
  isReadOnly?: boolean
  label: string
  name: string
}

export const asksToSignIn = ({ asks = 'consent' }: ProviderOffer): boolean => asks !== 'consent'
