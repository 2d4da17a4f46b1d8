import type { PayloadRequest } from 'payload'

import { isolate } from '../../options/isolate.js'

/** With `locale=all` each name would be read as a table of names. This reads the default locale's. */
export function inOneLocale(req: PayloadRequest): PayloadRequest {
  const { localization } = req.payload.config
  if (!localization || req.locale !== 'all') return req
  return Object.assign(isolate(req, 'locale'), { locale: localization.defaultLocale })
}
