import { withTimeout } from './withTimeout.js'

type After = (work: Promise<unknown>) => void

// Next loads a module more than once in one process.
const AFTER = Symbol.for('payload-plugin-reserve.after')
const shared = globalThis as { [AFTER]?: After }

/** At start-up, since `after` must be called before the answer has gone. */
export async function loadAfter(): Promise<void> {
  if (process.env.NEXT_RUNTIME) shared[AFTER] ??= (await import('next/server.js')).after
}

/** For work that goes on after the answer. A serverless host would otherwise freeze it. */
export function inBackground(work: Promise<void>): void {
  try {
    shared[AFTER]?.(work)
  } catch {
    // There is no request, as in a timer or a script, and so nothing that freezes.
  }
}

/** Waits for the work up to so many milliseconds, and lets the rest of it go on after the answer. */
export async function waitAWhile(limit: number, work: Promise<void>): Promise<void> {
  inBackground(work)
  await withTimeout(limit, () => work).catch(() => undefined)
}
