import type { Violation } from '../types.js'

/** Names what stands against a booking, to tell later whether staff knew of it. */
export const violationKey = ({ code, isClosure, record }: Violation): string =>
  [code, record?.kind, record?.id, isClosure && 'closure'].filter(Boolean).join(' ')
