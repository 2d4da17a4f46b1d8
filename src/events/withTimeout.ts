import { SECOND } from '../engine/time/units.js'

/** Gives up after so many milliseconds, whether or not the work heeds the signal. */
export async function withTimeout<T>(
  limit: number,
  work: (signal: AbortSignal) => Promise<T>,
  Failure: new (message: string) => Error = Error,
): Promise<T> {
  const controller = new AbortController()
  let timer: NodeJS.Timeout | undefined
  const timeout = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      reject(new Failure(`No answer within ${limit / SECOND} s.`))
      controller.abort()
    }, limit)
  })
  return Promise.race([work(controller.signal), timeout]).finally(() => clearTimeout(timer))
}
