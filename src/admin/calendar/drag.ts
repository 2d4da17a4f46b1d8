import type { PointerEvent as PointerDown } from 'react'

export type Point = { x: number; y: number }

type Drag = { onDrop: (point: Point) => void; onEnd: () => void; onMove: (point: Point) => void }

const THRESHOLD = 4

export const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => ({
  x: clientX,
  y: clientY,
})

/** The topmost element at the point that has this `data-` attribute. */
export const elementAt = ({ x, y }: Point, name: string): HTMLElement | undefined =>
  (document.elementsFromPoint(x, y) as HTMLElement[]).find(
    ({ dataset }) => dataset[name] !== undefined,
  )

/** Follows a mouse or pen until it is released. A finger scrolls instead, and Escape cancels. */
export function startDrag(down: PointerDown, { onDrop, onEnd, onMove }: Drag): void {
  if (down.button !== 0 || down.pointerType === 'touch') return
  down.stopPropagation()
  const [origin, listening] = [pointOf(down), new AbortController()]
  const options = { capture: true, signal: listening.signal }
  let state: 'cancelled' | 'dragging' | 'pressed' = 'pressed'

  function move(event: PointerEvent): void {
    const point = pointOf(event)
    if (state === 'pressed' && Math.hypot(point.x - origin.x, point.y - origin.y) > THRESHOLD)
      state = 'dragging'
    if (state === 'dragging') onMove(point)
  }
  function cancel(): void {
    state = 'cancelled'
    onEnd()
  }
  function release(event: PointerEvent): void {
    if (state === 'dragging' && event.type === 'pointerup') onDrop(pointOf(event))
    // The click that follows a drag is not one.
    if (state !== 'pressed')
      window.addEventListener('click', (click) => click.stopPropagation(), options)
    state = 'cancelled'
    onEnd()
    setTimeout(() => listening.abort())
  }
  window.addEventListener('pointermove', move, options)
  window.addEventListener('pointerup', release, options)
  window.addEventListener('pointercancel', release, options)
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && cancel(), options)
}
