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

/** The adapter's write. Given a stand-in for the adapter, it sends its statements through that. */
export type Save<Row = Data> = (standIn?: BaseDatabaseAdapter) => Promise<Row>

/** Puts `around` in front of each of the adapter's methods that write. */
export function aroundWrites(
  db: BaseDatabaseAdapter,
  around: (args: Args, write: Save, method: Method) => Promise<unknown>,
): void {
  const methods = db as unknown as Record<Method, (args: Args) => Promise<unknown>>
  for (const method of METHODS) {
    const write = methods[method]
    methods[method] = function (this: BaseDatabaseAdapter | undefined, args) {
      return around(
        args,
        (standIn) => write.call(standIn ?? this ?? db, args) as Promise<Data>,
        method,
      )
    }
  }
}
