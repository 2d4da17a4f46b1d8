import { setImmediate } from 'node:timers/promises'

/** Gathers what is asked in one turn of the event loop, up to `most` items, and runs once for them all. */
export function perTurn<Item, Result>(
  most: number,
  run: (items: Item[]) => Promise<Result>,
): (item: Item) => Promise<Result> {
  let open: { items: Item[]; result: Promise<Result> } | undefined
  return (item) => {
    if (!open || open.items.length >= most) {
      const items: Item[] = []
      const result = setImmediate().then(() => {
        if (open?.items === items) open = undefined
        return run(items)
      })
      open = { items, result }
    }
    open.items.push(item)
    return open.result
  }
}
