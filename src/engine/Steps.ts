/**
 * Long work, which yields wherever it may be interrupted. The engine has no clock, so whoever runs
 * the steps decides when to pause.
 */
export type Steps<Result = void> = Generator<void, Result, void>

/** Runs the steps with no pause. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const next = steps.next()
    if (next.done) return next.value
  }
}

/** `map`, with one step for each item. */
export function* mapInSteps<Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Steps<Result[]> {
  const results: Result[] = []
  for (const item of items) {
    results.push(convert(item))
    yield
  }
  return results
}
