/** Works through the items, so many at a time. A failure is thrown once all work has ended. */
export async function inParallel<T>(
  items: Iterable<T>,
  atOnce: number,
  work: (item: T) => Promise<unknown>,
): Promise<void> {
  const queue = [...items].reverse()
  const workers = Array.from({ length: atOnce }, async () => {
    while (queue.length > 0) await work(queue.pop()!)
  })
  await Promise.allSettled(workers)
  await Promise.all(workers)
}
