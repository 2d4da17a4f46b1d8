export { isStaff } from './access/isStaff.js'
export type { CancelClassInput, ClassChanged } from './booking/classes/cancelClass.js'
export type { Classes, ClassesInput } from './booking/classes/listClasses.js'
export type { MoveClassInput } from './booking/classes/moveClass.js'
export type { QuoteInput } from './booking/prices/findQuote.js'
export type { QuoteAnswer } from './booking/prices/QuoteAnswer.js'
export type { Balance, Quote, QuoteLine } from './engine/prices.js'
export type { Departures, DeparturesInput } from './booking/slots/findDepartures.js'
export type { Conflicts, ConflictsInput } from './booking/desk/conflicts.js'
export type { ExplainInput, Explanation } from './booking/desk/explain.js'
export type { Hold, HoldInput } from './booking/holds/hold.js'
export type { ReleaseHoldInput } from './booking/holds/releaseHold.js'
export type { PolicyInput } from './booking/policies/policyJson.js'
export type { SavedPolicy } from './booking/policies/savePolicy.js'
export { isRefusal, type Refusal } from './booking/Refusal.js'
export type { BookInput } from './booking/reservations/book.js'
export type { CancelInput } from './booking/reservations/cancel.js'
export type { ConfirmInput } from './booking/reservations/confirm.js'
export type { ReopenInput } from './booking/reservations/reopen.js'
export type { RescheduleInput } from './booking/reservations/reschedule.js'
export type { Reservation } from './booking/reservations/Reservation.js'
export {
  book,
  bookingHistory,
  bookSeries,
  cancel,
  cancelClass,
  confirm,
  conflicts,
  createPolicy,
  erase,
  explain,
  findClasses,
  findDepartures,
  findMyBookings,
  findSlots,
  hold,
  moveClass,
  personalData,
  previewSeries,
  quote,
  releaseHold,
  reopen,
  reschedule,
  searchBookings,
  updatePolicy,
} from './serverFunctions.js'
export type { Series, SeriesInput, SeriesPreview } from './booking/series/bookSeries.js'
export type { Occurrence } from './booking/series/planSeries.js'
export type { FoundBookings, SearchInput } from './booking/desk/searchBookings.js'
export type { BookingHistory, HistoryInput } from './events/readHistory.js'
export type {} from './embed/feature.js'
export * from './reports/serverFunctions.js'
export type * from './reports/types.js'
export type { MyBookingsInput } from './booking/public/myBookings.js'
export type { OwnBooking, OwnBookings } from './booking/public/types.js'
export type { Caller } from './booking/Session.js'
export type { SlotsInput } from './booking/slots/slotsQuery.js'
export type { EmptyReason, SlotsAnswer } from './booking/slots/toAnswer.js'
export { CalendarError } from './calendar-sync/CalendarError.js'
export type { ExternalCalendarView } from './calendar-sync/operations/showCalendars.js'
export type {
  ReservationCalendarConfig,
  ReservationCalendarViewMode,
  ReservationComponentOverrides,
  ReservationComponentSlot,
  StatusPresentation,
} from './options/adminTypes.js'
export type * from './calendar-sync/types.js'
export * from './compat/index.js'
export { DEFAULT_STATUS_MACHINE, type StatusMachineConfig } from './engine/status.js'
export type { CapacityMode, DurationType } from './engine/types.js'
export type { WebhookBody } from './events/webhooks/toBody.js'
export type {
  EventType,
  Message,
  MessageContext,
  MessageKind,
  NotificationsConfig,
  WebhookConfig,
} from './options/eventTypes.js'
export type {
  MultiTenantConfig,
  ResourceOwnerModeConfig,
  StaffProvisioningConfig,
} from './options/sharingTypes.js'
export type {
  CollectionOverride,
  ExternalBusyInterval,
  GetExternalBusy,
  RateLimitConfig,
  ReservationPluginConfig,
  ReservationPluginHooks,
} from './options/types.js'
export { payloadReserve } from './plugin.js'
export type { Erased } from './privacy/erase.js'
export type { PersonInput } from './privacy/findPerson.js'
export type { PersonalData } from './privacy/personalData.js'
export type {
  AcceptOfferInput,
  JoinWaitlistInput,
  WaitlistClaim,
  WaitlistEntry,
  WaitlistPlace,
} from './sdk/waitlistTypes.js'
export * from './payments/serverFunctions.js'
export type * from './payments/types.js'
export type * from './sdk/checkoutTypes.js'
export * from './waitlist/serverFunctions.js'
export type * from './waitlist/types.js'
