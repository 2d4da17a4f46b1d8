/** Calls `meet` once at most, and waits there for the other tasks. */
export type MeetingTask<Brought, Given, Result> = (
  meet: (brought: Brought) => Promise<Given>,
) => Promise<Result>

type Waiting<Brought, Given> = {
  brought: Brought
  fail: (error: unknown) => void
  index: number
  resume: (given: Given) => void
}

/**
 * Runs each task until it calls `meet`, does `together` with all that they have brought, and then
 * runs each to its end. Only one runs at a time, so they can share a transaction. If one fails, all do.
 */
export async function inStep<Brought, Given, Result>(
  tasks: MeetingTask<Brought, Given, Result>[],
  together: (brought: Brought[]) => Promise<Given[]>,
): Promise<Result[]> {
  const results: Promise<Result>[] = []
  const waiting: Waiting<Brought, Given>[] = []
  try {
    for (const [index, task] of tasks.entries()) {
      await new Promise((arrive, giveUp) => {
        const result = task(
          (brought) =>
            new Promise((resume, fail) => arrive(waiting.push({ brought, fail, index, resume }))),
        )
        results.push(result)
        result.then(arrive, giveUp)
      })
    }
    const given = waiting.length > 0 ? await together(waiting.map(({ brought }) => brought)) : []
    for (const [place, { index, resume }] of waiting.entries()) {
      resume(given[place]!)
      await results[index]
    }
  } catch (error) {
    for (const { fail } of waiting) fail(error)
    // A task may put the error in its own words.
    const failed = (await Promise.allSettled(results)).find((each) => each.status === 'rejected')
    throw failed?.reason ?? error
  }
  return Promise.all(results)
}
