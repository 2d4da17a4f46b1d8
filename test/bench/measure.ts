export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Runs the tasks in turn, so that a slow moment hits them alike. Returns median milliseconds. */
export async function inTurn(tasks: (() => Promise<unknown>)[], { rounds, warmUp }) {
  const samples = tasks.map((): number[] => [])
  for (let round = -warmUp; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now()
      await task()
      if (round >= 0) samples[index].push(performance.now() - start)
    }
  }
  return samples.map(median)
}

export const ms = (time: number) => `${time.toFixed(time < 100 ? 1 : 0)} ms`

export const ratio = (a: number, b: number) => `${(a / b).toFixed(a / b < 3 ? 2 : 1)}×`
