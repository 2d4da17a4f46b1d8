import { isCalendarError } from '../CalendarError.js'

/** One calendar or event that fails does not hold up the rest. A failure of the account does. */
export async function eachDespiteFailures(
  steps: (() => Promise<unknown>)[],
  signal: AbortSignal,
): Promise<void> {
  const failures: unknown[] = []
  for (const step of steps) {
    signal.throwIfAborted()
    await step().catch((error: unknown) => {
      if (!isCalendarError(error) || error.kind !== 'failed') throw error
      // So many in one run are an outage.
      if (failures.push(error) >= 5) throw error
    })
  }
  if (failures.length > 0) throw failures[0]
}
