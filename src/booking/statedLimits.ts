export const MAX_BODY_BYTES = 256 * 1024
export const MAX_ITEMS = 100
export const MAX_RANGE_DAYS = 366
export const MAX_SEARCH_LENGTH = 200
export const MAX_SLOTS = 100_000
