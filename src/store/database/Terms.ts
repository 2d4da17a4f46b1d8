import type { Id } from '../../engine/types.js'

import { literal, literals } from './sql.js'

/** Writes into a statement the values that differ from one request to the next. */
export type Terms = { among: (values: readonly Id[]) => string; value: (value: Id) => string }

export const inline: Terms = { among: (values) => `in ${literals(values)}`, value: literal }

/** For Postgres, which takes an unseen list for a long one, and so would plan afresh for each short one. */
export const boundBy = (bind: (value: unknown) => string): Terms => ({
  among: (values) =>
    values.length > 1 ? `= any(${bind(values)})` : `in (${values.map(bind).join() || 'null'})`,
  value: bind,
})
