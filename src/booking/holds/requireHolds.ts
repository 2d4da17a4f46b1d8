import type { Options } from '../../options/types.js'

export function requireHolds({ slotHolds }: Options): Options['slotHolds'] {
  if (slotHolds.enabled) return slotHolds
  throw new Error('Holds are off. Pass slotHolds: { enabled: true } to payloadReserve().')
}
