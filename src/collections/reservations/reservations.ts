import type { Access, CollectionConfig } from 'payload'

import type { Options } from '../../options/types.js'

import { isStaff } from '../../access/isStaff.js'
import { staffOnly, staffOrOwn } from '../../access/rules.js'
import { intentOf } from '../../booking/Intent.js'
import { optionsOf } from '../../options/optionsOf.js'
import { NAME_KEYS } from '../../store/people/searchKeys.js'
import { adjust } from '../adjust.js'
import { callOf } from './Call.js'
import { assignTenant } from './hooks/assignTenant.js'
import { beforeDeletion } from './hooks/beforeDeletion.js'
import { beginCall } from './hooks/beginCall.js'
import { calculateEndTime } from './hooks/calculateEndTime.js'
import { calculateQuote } from './hooks/calculateQuote.js'
import { checkIdempotency } from './hooks/checkIdempotency.js'
import { dropUnset } from './hooks/dropUnset.js'
import { endCall } from './hooks/endCall.js'
import { enforceOwnership } from './hooks/enforceOwnership.js'
import { guardPublicWrites } from './hooks/guardPublicWrites.js'
import { keepRequiredResources } from './hooks/keepRequiredResources.js'
import { keepSettled } from './hooks/keepSettled.js'
import { noteDeletion } from './hooks/noteDeletion.js'
import { onBookingCreate } from './hooks/onBookingCreate.js'
import { onStatusChange } from './hooks/onStatusChange.js'
import { protectFields } from './hooks/protectFields.js'
import { runBeforeCreateHooks } from './hooks/runBeforeCreateHooks.js'
import { runBeforeStatusHooks } from './hooks/runBeforeStatusHooks.js'
import { takeFlags } from './hooks/takeFlags.js'
import { validateAnswers } from './hooks/validateAnswers.js'
import { validateBooker } from './hooks/validateBooker.js'
import { validateCancellation } from './hooks/validateCancellation.js'
import { validateConflicts } from './hooks/validateConflicts.js'
import { validateLimits } from './hooks/validateLimits.js'
import { validateRules } from './hooks/validateRules.js'
import { validateStatusTransition } from './hooks/validateStatusTransition.js'
import { reservationFields } from './reservationFields.js'
import { searchLabels } from './titleFields.js'

const hooks = (): CollectionConfig['hooks'] => ({
  beforeOperation: [takeFlags, searchLabels, beginCall],
  beforeChange: [
    keepRequiredResources,
    protectFields,
    enforceOwnership,
    runBeforeCreateHooks,
    calculateEndTime,
    validateBooker,
    guardPublicWrites,
    assignTenant,
    validateAnswers,
    validateStatusTransition,
    validateCancellation,
    keepSettled,
    validateRules,
    calculateQuote,
    // These three leave their checks for the moment of the write, under its locks.
    checkIdempotency,
    validateConflicts,
    // After that, or a taken slot would tell whether an address has booked on that day.
    validateLimits,
    runBeforeStatusHooks,
  ],
  afterChange: [onBookingCreate, onStatusChange],
  beforeDelete: [beforeDeletion],
  afterDelete: [noteDeletion],
})

/** Visitors with no account get in through `/book` alone, and in `resourceOwnerMode` all but staff. */
const mayCreate: Access = async ({ req }) =>
  Boolean(callOf(req)?.intent) ||
  (optionsOf(req).resourceOwnerMode ? isStaff({ req }) : Boolean(req.user))

/** `/cancel` and `/reschedule` answer with the booking, even to a guest who may read no other. */
const orOwned =
  (read: Access): Access =>
  (args) => {
    const ids = intentOf(args.req)?.owned
    return ids ? { id: { in: ids } } : read(args)
  }

export function reservations(options: Options): CollectionConfig {
  const { calendarView } = options.components
  const own = staffOrOwn('customer')
  const collection = adjust('reservations', options, {
    access: options.disabled
      ? { ...staffOnly, read: own }
      : { create: mayCreate, delete: isStaff, read: own, update: own },
    admin: {
      components: calendarView ? { views: { list: { Component: calendarView } } } : {},
      defaultColumns: ['startTime', 'bookerName', 'service', 'resource', 'status'],
      listSearchableFields: options.disabled ? ['id'] : ['bookerName'],
      useAsTitle: options.disabled ? 'id' : 'bookingTitle',
    },
    // A copy would want the same time as its original.
    disableDuplicate: true,
    fields: reservationFields(options),
    layout: {
      tabBooking: [
        'customer',
        'guest',
        'service resource guestCount',
        'startTime',
        'endTime',
        'answers',
        'notes',
        'staffNotes',
      ],
      tabMore: ['items', 'metadata'],
    },
    hooks: options.disabled ? {} : hooks(),
    indexes: [
      { fields: ['resource', 'endTime', 'startTime'] },
      { fields: ['endTime', 'startTime'] },
      { fields: ['service', 'createdAt'] },
      ...NAME_KEYS.map((key) => ({ fields: [key, 'createdAt'] })),
      { fields: [...NAME_KEYS, 'createdAt'] },
    ],
  })
  if (options.disabled) return collection

  const { read = own } = collection.access ?? {}
  return {
    ...collection,
    access: { ...collection.access, read: orOwned(read) },
    // These come after the host's own. The first may commit.
    hooks: {
      ...collection.hooks,
      afterOperation: [...(collection.hooks?.afterOperation ?? []), endCall],
      beforeChange: [...(collection.hooks?.beforeChange ?? []), dropUnset],
    },
  }
}
