export type WaitlistConfig = {
  /**
   * No offer is made within so many minutes of the start, and none lasts into them.
   * @default 60
   */
  cutoffMinutes?: number
  /**
   * How long an offer keeps its place.
   * @default 60
   */
  offerMinutes?: number
}

declare module '../options/types.js' {
  interface FeatureOptions {
    /** Lets people wait for a place in the services that allow it. `true` takes the defaults. */
    waitlist?: boolean | WaitlistConfig
  }
}

declare module '../options/collectionNames.js' {
  interface FeatureCollections {
    waitlist: true
  }
}
