import type { Service } from './types.js'

import { allowsLength } from './allowsLength.js'

/** The shortest that both the service and its policy allow. */
export function usualLength({ length, policy }: Service): number {
  if (!policy) return length
  const lengths = [length, policy.minLength ?? length, ...policy.allowedLengths].sort(
    (a, b) => a - b,
  )
  return lengths.find((each) => each >= length && allowsLength(policy, each)) ?? length
}
