import type { Config } from 'payload'

import type { ReservationPluginConfig } from './options/types.js'

import { createCollections } from './collections/createCollections.js'
import { accessWarnings, hostCollections } from './collections/hostCollections.js'
import { createEndpoints } from './endpoints/createEndpoints.js'
import { OPTIONS_KEY } from './options/optionsOf.js'
import { resolveOptions } from './options/resolveOptions.js'
import { extendAdapter } from './store/database/extendAdapter.js'

export const payloadReserve =
  (pluginOptions: ReservationPluginConfig = {}) =>
  (config: Config): Config => {
    const options = resolveOptions(pluginOptions)
    const theirs = hostCollections(config, options)
    const warnings = accessWarnings(config, options)

    return {
      ...config,
      admin: {
        ...config.admin,
        custom: {
          ...config.admin?.custom,
          reservationSlugs: options.slugs,
          reservationStatusMachine: options.statusMachine,
          reservationTimezone: options.zone.name,
        },
      },
      collections: [...theirs, ...createCollections(options, theirs)],
      custom: { ...config.custom, [OPTIONS_KEY]: () => options },
      db: extendAdapter(config.db, options),
      endpoints: [
        ...(config.endpoints ?? []),
        ...(options.disabled ? [] : createEndpoints(options)),
      ],
      async onInit(payload) {
        for (const warning of warnings) payload.logger.warn(`payload-plugin-reserve: ${warning}`)
        await config.onInit?.(payload)
      },
    }
  }
