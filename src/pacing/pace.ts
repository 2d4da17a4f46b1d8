import { setImmediate } from 'node:timers'

import type { Steps } from '../engine/Steps.js'

import { mapInSteps } from '../engine/Steps.js'

// All long work in the process shares one slice of each turn of the event loop, so that many
// requests at once hold it no longer than one does.

const SLICE_MS = 8
/** Work this short never waits behind long work. */
const FREE_MS = 1

const waiting: (() => void)[] = []
let sliceEnd: number | undefined

function openSlice(): void {
  sliceEnd = performance.now() + SLICE_MS
  setImmediate(() => {
    sliceEnd = undefined
    if (waiting.length === 0) return
    openSlice()
    waiting.shift()!()
  })
}

function isSliceOver(): boolean {
  if (sliceEnd === undefined) openSlice()
  return performance.now() > sliceEnd!
}

/** Lets other requests run first, if this turn's slice is used up. */
export async function giveWay(): Promise<void> {
  if (isSliceOver()) await new Promise<void>((resume) => waiting.push(resume))
}

/** Runs the steps, and gives way between them. */
export async function pace<Result>(steps: Steps<Result>): Promise<Result> {
  const freeUntil = performance.now() + FREE_MS
  for (;;) {
    const next = steps.next()
    if (next.done) return next.value
    if (isSliceOver() && performance.now() > freeUntil) await giveWay()
  }
}

export const mapPaced = <Item, Result>(
  items: Iterable<Item>,
  convert: (item: Item) => Result,
): Promise<Result[]> => pace(mapInSteps(items, convert))
