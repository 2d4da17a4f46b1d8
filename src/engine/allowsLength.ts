import type { Policy } from './types.js'

export const allowsLength = (policy: Policy, length: number): boolean =>
  (policy.allowedLengths.length === 0 || policy.allowedLengths.includes(length)) &&
  length >= (policy.minLength ?? 0) &&
  length <= (policy.maxLength ?? Infinity)
