import type { Config } from 'payload'

import type { ReservationPluginConfig } from './options/types.js'

import { closeDefaults } from './access/host/closeDefaults.js'
import { protectRoles } from './access/host/protectRoles.js'
import { noteUnsetRules, UNSET_RULES_KEY } from './access/host/unsetRules.js'
import { withAdmin } from './admin/withAdmin.js'
import { createCollections } from './collections/createCollections.js'
import { hostCollections } from './collections/hostCollections.js'
import { startUpWarnings } from './collections/startUpWarnings.js'
import { compatRoutes } from './compat/compatRoutes.js'
import { createEndpoints } from './endpoints/createEndpoints.js'
import { CONSUMERS_KEY } from './events/flushOutbox.js'
import { loadAfter } from './events/inBackground.js'
import { withFeatures } from './features.js'
import { backgroundWork } from './jobs/backgroundWork.js'
import { markTimers } from './jobs/timers.js'
import { withJobs } from './jobs/withJobs.js'
import { OPTIONS_KEY } from './options/optionsOf.js'
import { withCors } from './options/withCors.js'
import { extendAdapter } from './store/database/extendAdapter.js'
import { onFinalConfig } from './store/database/onFinalConfig.js'
import { startFillingKeys } from './store/people/fillInBackground.js'
import { preloadHolidays } from './store/timetable/holidays.js'
import { guardLogger } from './store/tokens/guardLogger.js'
import { withTranslations } from './translations/withTranslations.js'

export const payloadReserve =
  (pluginOptions: ReservationPluginConfig = {}) =>
  (config: Config): Config => {
    const { features, options } = withFeatures(pluginOptions)
    const theirs = hostCollections(config, options)
    const { consumers, tasks } = backgroundWork(options, features)
    const ours = createCollections(options, {
      features: features.flatMap(({ collections = [] }) => collections),
      host: theirs,
      localized: Boolean(config.localization),
    })
    const routes = [...compatRoutes, ...features.flatMap((each) => each.routes ?? [])]

    return {
      ...config,
      admin: withAdmin(config.admin, options),
      collections: [...theirs, ...ours],
      cors: withCors(config.cors),
      custom: {
        ...config.custom,
        [CONSUMERS_KEY]: () => consumers,
        [OPTIONS_KEY]: () => options,
        [UNSET_RULES_KEY]: noteUnsetRules({ ...config, collections: theirs }),
      },
      db: onFinalConfig(extendAdapter(config.db, options), (payload) => {
        guardLogger(payload.logger)
        closeDefaults(payload)
        protectRoles(payload)
        markTimers(payload)
      }),
      endpoints: [
        ...(config.endpoints ?? []),
        ...(options.disabled ? [] : createEndpoints(options, routes)),
      ],
      i18n: withTranslations(config.i18n, options),
      jobs: withJobs(config.jobs, tasks, options),
      async onInit(payload) {
        for (const warning of await startUpWarnings(payload))
          payload.logger.warn(`payload-plugin-reserve: ${warning}`)
        for (const { onInit } of features) await onInit?.(payload)
        await loadAfter()
        await preloadHolidays(payload)
        await startFillingKeys(payload)
        await config.onInit?.(payload)
      },
    }
  }
