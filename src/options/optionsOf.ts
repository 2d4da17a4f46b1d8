import type { Payload } from 'payload'

import type { Options } from './types.js'

/** Where the options live in `config.custom`, which stays on the server. */
export const OPTIONS_KEY = 'payloadPluginReserve'

export function optionsOf({ payload }: { payload: Payload }): Options {
  // Behind a function, so that Payload's copying of the config passes over them.
  const read = payload.config.custom?.[OPTIONS_KEY] as (() => Options) | undefined
  if (!read) throw new Error('Add payloadReserve() to the plugins of your Payload config.')
  return read()
}
