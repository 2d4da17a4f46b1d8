import type { StatusMachineConfig } from '../../engine/status.js'
import type { ResourceDetails } from '../../store/loadDetails.js'

/** A machine that has no way to confirm leaves nothing to wait for. */
export const awaitsConfirmation = (
  status: null | string | undefined,
  { confirmStatus, transitions }: StatusMachineConfig,
): boolean => {
  const reached = new Set([status ?? ''])
  for (const each of reached) {
    for (const next of Object.hasOwn(transitions, each) ? transitions[each]! : []) reached.add(next)
  }
  return status !== confirmStatus && reached.has(confirmStatus)
}

export const placeNameOf = ({ address, location }: ResourceDetails): string =>
  [location, address?.replace(/\s*\n\s*/g, ', ')].filter(Boolean).join(', ')
