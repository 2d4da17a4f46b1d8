import { z } from 'zod'

import { findCurrency } from '../engine/money.js'
import { Zone } from '../engine/time/Zone.js'
import { calendar, components } from './adminSchemas.js'
import { DEFAULT_SLUGS, PUBLIC_SLUGS } from './defaults.js'
import { notifications, webhooks } from './eventSchemas.js'
import { OptionError } from './OptionError.js'
import { choices, each, flag, func, is, name, names, number, object } from './optionSchemas.js'

const collections = Object.keys(PUBLIC_SLUGS)

const core = {
  access: each(
    collections,
    each(['admin', 'create', 'delete', 'read', 'readVersions', 'unlock', 'update'], func),
  ),
  adminGroup: name,
  allowGuestBooking: flag,
  calendar,
  cancellationNoticePeriod: number('hours', 0),
  collectionOverrides: each(
    collections,
    z.looseObject({ fields: func.optional() }, 'must be an object'),
  ),
  components,
  currency: is(
    (code) => findCurrency(code) !== undefined,
    'must be an ISO 4217 code, such as "EUR"',
  ),
  debug: flag,
  defaultBufferTime: number('minutes', 0, 1440),
  disabled: flag,
  enforceActive: flag,
  enforceSchedule: flag,
  extraReservationFields: z.array(z.unknown(), 'must be a list of fields'),
  getExternalBusy: func,
  hooks: each(
    [
      'afterBookingCancel',
      'afterBookingConfirm',
      'afterBookingCreate',
      'afterStatusChange',
      'beforeBookingCancel',
      'beforeBookingConfirm',
      'beforeBookingCreate',
    ],
    z.array(func, 'must be a list of functions'),
  ),
  isStaff: func,
  jobs: object({ autoRun: flag }),
  leaveTypes: choices,
  maxFlexibleDuration: number('minutes', 1),
  multiTenant: each(['cookieName', 'tenantField', 'timezoneField'], name),
  notifications,
  rateLimit: object({
    getClientAddress: func,
    maxItems: number('items', 0),
    perAddress: number('writes', 1),
    perCustomer: number('writes', 1),
    perGuest: number('writes', 1),
    windowMinutes: number('minutes', 1),
  }).refine(({ getClientAddress, perAddress }) => !perAddress || getClientAddress, {
    error: 'needs "rateLimit.getClientAddress" as well',
    path: ['perAddress'],
  }),
  resourceOwnerMode: object({
    adminRoles: names,
    ownedServices: flag,
    ownerCollection: name,
    ownerField: name,
    ownerRoles: names,
    roleField: name,
  }),
  resourceTypes: choices,
  slotHolds: object({
    enabled: flag,
    maxActivePerCustomer: z.union(
      [z.literal(false), z.int().min(1, 'must be 1 or more, or false for no cap')],
      'must be 1 or more, or false for no cap',
    ),
    requireAuth: flag,
    ttlMinutes: is(
      (value) => typeof value === 'number' && value > 0 && value <= 525_600,
      'must be a number of minutes, above 0 and within a year',
    ),
  }),
  slotInterval: number('minutes', 1),
  staffProvisioning: object({
    beforeCreate: func,
    nameFrom: name,
    resourceType: name,
    roleField: name,
    userCollection: name,
  }).extend({ staffRoles: choices }),
  statusMachine: object({
    blockingStatuses: names,
    cancelStatus: name,
    confirmStatus: name,
    defaultStatus: name,
    statuses: choices,
    terminalStatuses: names,
    transitions: z.record(z.string(), names, 'must map each status to a list of statuses'),
  }),
  timezone: name.refine((zone) => Zone.find(zone), {
    error: ({ input }) => `must be an IANA zone such as "Europe/Berlin", not "${String(input)}"`,
  }),
  userCollection: name,
  verifyVisitor: func,
  webhooks,
  writeTimeoutSeconds: number('seconds', 0.1, 86_400),
}

/** What is known of a feature whether it is on or not. */
export type FeatureSettings = { option: string; schema: z.ZodType; slugs: Record<string, string> }

export const slugsWith = (features: FeatureSettings[]): Record<string, string> =>
  features.reduce((all, { slugs }) => ({ ...all, ...slugs }), DEFAULT_SLUGS)

export function validateOptions(options: unknown, features: FeatureSettings[]): void {
  const schema = object({
    ...core,
    ...Object.fromEntries(features.map(({ option, schema }) => [option, schema])),
    slugs: each(Object.keys(slugsWith(features)), name),
  })
  const issue = schema.safeParse(options).error?.issues[0]
  if (!issue) return
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path
  throw new OptionError(path.join('.') || 'payloadReserve(options)', issue.message)
}
