export type Lease = {
  /** Call it just before a write or a commit. It throws if the lease has been lost. */
  confirm: () => Promise<void>
  release: () => Promise<void>
}

/** Each step is one atomic statement outside any transaction, and says whether it took effect. */
export type LeaseTable = {
  insert: (key: string, token: string) => Promise<boolean>
  read: (key: string) => Promise<unknown>
  remove: (key: string, token: string) => Promise<unknown>
  swap: (key: string, from: string, to: string) => Promise<boolean>
}
