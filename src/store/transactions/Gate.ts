/** How long anything waits for a holder that shows no sign of finishing. */
export const PATIENCE = 10_000

export type Leave = () => void

/** Lets so many in at a time, first come, first served. */
export class Gate {
  #inside = 0
  readonly #size
  #timer?: NodeJS.Timeout
  readonly #waiting: ((leave?: Leave) => void)[] = []

  constructor(size: number) {
    this.#size = size
  }

  get idle(): boolean {
    return this.#inside === 0
  }

  get isFull(): boolean {
    return this.#inside >= this.#size
  }

  /** However long the queue, it gives up (undefined) only when nobody has left for a while. */
  enter(): Promise<Leave | undefined> {
    if (!this.isFull) return Promise.resolve(this.#admit())
    return new Promise((resolve) => {
      if (this.#waiting.push(resolve) === 1) this.#restartTimer()
    })
  }

  #admit(): Leave {
    let left = false
    this.#inside++
    return () => {
      if (left) return
      left = true
      this.#inside--
      this.#waiting.shift()?.(this.#admit())
      this.#restartTimer()
    }
  }

  #restartTimer(): void {
    clearTimeout(this.#timer)
    if (this.#waiting.length === 0) return
    this.#timer = setTimeout(() => this.#waiting.splice(0).forEach((give) => give()), PATIENCE)
  }
}
