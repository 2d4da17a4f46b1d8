import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'

const METHODS = [
  'create',
  'createGlobal',
  'createGlobalVersion',
  'createVersion',
  'deleteMany',
  'deleteOne',
  'deleteVersions',
  'updateGlobal',
  'updateGlobalVersion',
  'updateJobs',
  'updateMany',
  'updateOne',
  'updateVersion',
  'upsert',
] as const

type Method = (typeof METHODS)[number]

export type Data = Record<string, unknown>

type Args = { collection?: string; data?: Data; id?: Id; req?: Partial<PayloadRequest> }

/** Puts `around` in front of each of the adapter's methods that write. */
export function aroundWrites(
  db: BaseDatabaseAdapter,
  around: (args: Args, write: () => Promise<Data>, method: Method) => Promise<unknown>,
): void {
  const methods = db as unknown as Record<Method, (args: Args) => Promise<unknown>>
  for (const method of METHODS) {
    const write = methods[method].bind(db)
    methods[method] = (args) => around(args, () => write(args) as Promise<Data>, method)
  }
}
