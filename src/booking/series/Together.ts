import type { ReservationRow } from '../../store/rows.js'

/** One booking's hold on the change that it is part of. */
export type Together = {
  /** Names its date in a refusal. */
  blame: (error: unknown) => unknown
  /** Waits until all have passed their hooks. `writeAll` is then called once, with every `write`. */
  meet: <Write>(
    write: Write,
    writeAll: (writes: Write[]) => Promise<ReservationRow[]>,
  ) => Promise<ReservationRow>
  /** Reads what is the same for all of them only once. */
  once: <T>(key: string, read: () => Promise<T>) => Promise<T>
}
