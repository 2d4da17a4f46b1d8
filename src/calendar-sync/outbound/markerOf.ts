import type { PayloadRequest } from 'payload'

import type { Account } from '../accounts/rows.js'

import { derive } from '../../booking/requests/sealing.js'

/** Begins the key of each event written for this resource of this site, and of no other. */
export const markerOf = (req: PayloadRequest, { resource }: Account): string =>
  derive(req, `events of ${resource}`).toString('hex').slice(0, 20)
