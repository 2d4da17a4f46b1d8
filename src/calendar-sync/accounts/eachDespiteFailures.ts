import { isCalendarError } from '../CalendarError.js'

/** One calendar or event that fails does not hold up the rest. A failure of the account does. */
export async function eachDespiteFailures(
  steps: (() => Promise<unknown>)[],
  signal: AbortSignal,
  /** So many failures in one run are an outage. */
  most = 5,
): Promise<void> {
  const failures: unknown[] = []
  for (const step of steps) {
    signal.throwIfAborted()
    await step().catch((error: unknown) => {
      if (!isCalendarError(error) || error.kind !== 'failed') throw error
      if (failures.push(error) >= most) throw error
    })
  }
  if (failures.length > 0) throw failures[0]
}
