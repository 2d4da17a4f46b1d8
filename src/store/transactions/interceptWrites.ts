import type { BaseDatabaseAdapter, PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'

type Data = Record<string, unknown>

/** Runs in place of the adapter's write, after every hook and validation. `save` does the write. */
export type Interceptor = (
  write: { collection: string; data: Data; id?: Id },
  save: () => Promise<Data>,
) => Promise<Data>

export const INTERCEPTOR = Symbol.for('payload-plugin-reserve.interceptor')

type Intercepted = Partial<PayloadRequest> & { [INTERCEPTOR]?: Interceptor }

/** Hands a write to the interceptor on its request, if there is one. */
export function interceptWrites(db: BaseDatabaseAdapter): void {
  const create = db.create.bind(db)
  const updateOne = db.updateOne.bind(db)

  function run(
    args: Parameters<Interceptor>[0],
    req: Intercepted | undefined,
    save: () => Promise<Data>,
  ) {
    return req?.[INTERCEPTOR] ? req[INTERCEPTOR](args, save) : save()
  }

  db.create = (args) => run(args, args.req, () => create(args))
  db.updateOne = (args) =>
    args.id === undefined ? updateOne(args) : run(args, args.req, () => updateOne(args))
}
