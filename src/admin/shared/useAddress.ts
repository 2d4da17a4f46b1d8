'use client'

import { useSearchParams } from 'next/navigation.js'

/** A view's state, kept in the address so that it survives a reload and can be shared. */
export function useAddress(): [
  URLSearchParams,
  (changes: Record<string, string | undefined>) => void,
] {
  return [useSearchParams(), changeAddress]
}

function changeAddress(changes: Record<string, string | undefined>): void {
  const query = new URLSearchParams(window.location.search)
  for (const [name, value] of Object.entries(changes)) {
    if (value) query.set(name, value)
    else query.delete(name)
  }
  // Next's router follows this without asking the server for the page again.
  window.history.pushState(null, '', `?${query.toString()}`)
}
