import { withoutValues } from '../store/database/withoutValues.js'

const MAX_LENGTH = 500

/** A line for staff. Only the message is kept, since an error's other parts may hold secrets. */
export function describeFailure(thrown: unknown): string {
  const error = withoutValues(thrown)
  const message = error instanceof Error ? error.message : String(error)
  return message
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, MAX_LENGTH)
    .toWellFormed()
}
