import { Lane } from './Lane.js'

/** A driver decodes a result in one go, so large results must not arrive together. */
export const wideReads = new Lane(200)

/** A long listing needs tens of megabytes while it is made. */
export const longListings = new Lane(10_000)
