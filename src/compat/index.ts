// What payload-reserve's root exports beyond the plugin itself, on this engine.

export { roleMatches } from '../access/isStaff.js'
export {
  buildStatusActionLabels,
  buildStatusLabels,
  buildStatusPresentation,
  BUILTIN_STATUSES,
} from '../admin/detail/statusPresentation.js'
export type { CalendarReservation, ReservationItem, ResourceOption } from '../admin/detail/types.js'
export { provisionStaffResource } from '../collections/provisionStaffResource.js'
export type { Options as ResolvedReservationPluginConfig } from '../options/types.js'
export { checkAvailability, getAvailableSlots } from './availability.js'
export {
  buildOverlapQuery,
  buildSelectOptions,
  computeEndTime,
  intersectIntervals,
  isBlockingStatus,
  mergeResourceIds,
  VALID_STATUS_TRANSITIONS,
  validateTransition,
} from './pureFunctions.js'
export { type ResolvedItem, resolveReservationItems } from './resolveReservationItems.js'
