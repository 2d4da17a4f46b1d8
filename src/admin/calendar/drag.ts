import type { PointerEvent as PointerDown } from 'react'

export type Point = { x: number; y: number }

type Drag = { onDrop: (point: Point) => void; onEnd: () => void; onMove: (point: Point) => void }

const THRESHOLD = 4
const EDGE = 28
/** In milliseconds. */
const REST = 350

export const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => ({
  x: clientX,
  y: clientY,
})

/** The topmost element at the point that has this `data-` attribute. */
export const elementAt = ({ x, y }: Point, name: string): HTMLElement | undefined =>
  (document.elementsFromPoint(x, y) as HTMLElement[]).find(
    ({ dataset }) => dataset[name] !== undefined,
  )

let isFingerBusy = false

/** A browser lets a finger's move be kept from scrolling only by a listener that was there before. */
export function holdStillWhileDragging(board: HTMLElement | null): () => void {
  const hold = (event: Event): void =>
    void (isFingerBusy && event.cancelable && event.preventDefault())
  const listening = new AbortController()
  for (const type of ['touchmove', 'contextmenu'])
    board?.addEventListener(type, hold, { passive: false, signal: listening.signal })
  return () => listening.abort()
}

/** A finger cannot scroll while it drags, so the edges do. */
function scrollAtEdge(frame: Element | null, { x, y }: Point): void {
  if (!frame) return
  const { bottom, left, right, top } = frame.getBoundingClientRect()
  const by = (at: number, low: number, high: number): number =>
    at < low + EDGE ? -8 : at > high - EDGE ? 8 : 0
  frame.scrollBy(by(x, left, right), by(y, top, Math.min(bottom, window.innerHeight)))
}

/**
 * Follows a pointer until it is released. Escape cancels. A finger that moves at once scrolls, so
 * it picks a thing up by resting on it, unless that is a handle.
 */
export function startDrag(down: PointerDown, { onDrop, onEnd, onMove }: Drag): void {
  if (down.button !== 0 || !down.isPrimary) return
  down.stopPropagation()
  const [origin, listening, isFinger] = [
    pointOf(down),
    new AbortController(),
    down.pointerType === 'touch',
  ]
  const [options, frame] = [
    { capture: true, signal: listening.signal },
    down.currentTarget.closest('[role="region"]'),
  ]
  const mustRest = isFinger && getComputedStyle(down.target as Element).touchAction !== 'none'
  let state: 'cancelled' | 'dragging' | 'pressed' = 'pressed'
  let point = origin

  function pickUp(): void {
    state = 'dragging'
    isFingerBusy = isFinger
    onMove(point)
  }
  const resting = mustRest ? setTimeout(pickUp, REST) : undefined
  const scrolling = isFinger
    ? setInterval(
        () =>
          state === 'dragging' && point !== origin && (scrollAtEdge(frame, point), onMove(point)),
        30,
      )
    : undefined

  function move(event: PointerEvent): void {
    if (!event.isPrimary) return
    point = pointOf(event)
    if (state === 'dragging') return onMove(point)
    if (
      state !== 'pressed' ||
      Math.hypot(point.x - origin.x, point.y - origin.y) <= (isFinger ? 2 : 1) * THRESHOLD
    )
      return
    if (mustRest) cancel()
    else pickUp()
  }

  function cancel(): void {
    state = 'cancelled'
    isFingerBusy = false
    clearTimeout(resting)
    clearInterval(scrolling)
    onEnd()
  }

  function release(event: PointerEvent): void {
    if (state === 'dragging' && event.type === 'pointerup') onDrop(pointOf(event))
    // The click that follows a drag is not one.
    if (state !== 'pressed')
      window.addEventListener('click', (click) => click.stopPropagation(), options)
    cancel()
    setTimeout(() => listening.abort())
  }

  window.addEventListener('pointermove', move, options)
  window.addEventListener('pointerup', release, options)
  window.addEventListener('pointercancel', release, options)
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && cancel(), options)
}
