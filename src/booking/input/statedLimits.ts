export const MAX_BODY_BYTES = 256 * 1024
/** MongoDB stores 100 levels, a few of which are Payload's. */
export const MAX_DEPTH = 64
export const MAX_EMAIL_LENGTH = 254
export const MAX_FOLLOWING = 4
export const MAX_FORM_FIELDS = 2000
/** An entry of a Postgres index holds about 2,700. */
export const MAX_INDEXED_BYTES = 2000
export const MAX_ITEMS = 100
export const MAX_SERIES_DATES = 104
export const MAX_RANGE_DAYS = 366
/** A list's rows are written in one statement, and SQLite's takes 32,766 values. */
export const MAX_ROWS = 4000
export const MAX_SEARCH_LENGTH = 200
export const MAX_SERIES_YEARS = 10
export const MAX_SLOTS = 100_000
/** Within the hours and the booking window, and counted once for each resource. */
export const MAX_STARTS = 5_000_000
/** Half of what a MongoDB document holds. */
export const MAX_STORED_BYTES = 8 * 2 ** 20
