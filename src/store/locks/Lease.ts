export type Lease = {
  /** Call it just before a write or a commit. It throws if the lease has been lost. */
  confirm: () => Promise<void>
  release: () => Promise<void>
}
