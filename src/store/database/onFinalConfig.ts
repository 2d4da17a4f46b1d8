import type { BaseDatabaseAdapter, Config, Payload } from 'payload'

/**
 * Calls back with the config as all plugins have left it, before anything is served. `onInit` would
 * not do: Payload skips it after a hot reload, on a second attempt to start, and on request.
 */
export const onFinalConfig = (
  db: Config['db'],
  callback: (payload: Payload) => void,
): Config['db'] => ({
  ...db,
  init(args): BaseDatabaseAdapter {
    const adapter = db.init(args)
    const init = adapter.init?.bind(adapter)
    adapter.init = () => {
      callback(args.payload)
      return init?.()
    }
    return adapter
  },
})
