export { ConflictsField } from '../admin/conflicts/ConflictsField.js'
export { PersonField } from '../admin/privacy/PersonField.js'
export { CalendarView, type CalendarViewProps } from '../admin/calendar/CalendarView.js'
export {
  type ReservationDetailContextValue,
  ReservationDetailProvider,
  useReservationDetail,
} from '../admin/detail/context.js'
export {
  DetailRow,
  type DetailRowProps,
  EventPill,
  type EventPillProps,
  StatusActionBar,
  type StatusActionBarProps,
  StatusBadge,
  type StatusBadgeProps,
} from '../admin/detail/primitives.js'
export {
  ReservationDetail,
  type ReservationDetailProps,
} from '../admin/detail/ReservationDetail.js'
export {
  buildStatusActionLabels,
  buildStatusLabels,
  buildStatusPresentation,
  BUILTIN_STATUSES,
} from '../admin/detail/statusPresentation.js'
export type { CalendarReservation, ReservationItem, ResourceOption } from '../admin/detail/types.js'
export {
  type MutationResult,
  type ReservationMutations,
  useReservationMutations,
} from '../admin/detail/useReservationMutations.js'
export {
  type ReservationStatusMachine,
  useReservationStatusMachine,
} from '../admin/detail/useReservationStatusMachine.js'
export { AddressField } from '../admin/fields/AddressField.js'
export { AnswersField } from '../admin/fields/AnswersField.js'
export { AvailabilityTimeField } from '../admin/fields/AvailabilityTimeField.js'
export { UnitField, ZoneField } from '../admin/fields/ChoiceFields.js'
export { CustomerField } from '../admin/fields/CustomerField.js'
export { DateTimeCell, DateTimeField, DayField } from '../admin/fields/DateTimeField.js'
export { RowSummary } from '../admin/fields/RowSummary.js'
export { WeeklyHoursField } from '../admin/fields/WeeklyHoursField.js'
export { AvailabilityNavLink } from '../admin/overview/AvailabilityNavLink.js'
export { AvailabilityOverview } from '../admin/overview/AvailabilityOverview.js'
export { CalendarSyncPanel } from '../calendar-sync/admin/CalendarSyncPanel.js'
export { formatReservationDateLabel, formatReservationTime } from '../compat/formatters.js'
export type { StatusPresentation } from '../options/adminTypes.js'
export { AmountCell } from '../payments/admin/AmountCell.js'
export { PaymentProblems } from '../payments/admin/PaymentProblems.js'
export { PaymentsPanel } from '../payments/admin/PaymentsPanel.js'
export { WaitlistPanel } from '../waitlist/admin/WaitlistPanel.js'
export { JsonField } from '../admin/fields/JsonField.js'
export { ResourceHoursField } from '../admin/setup/ResourceHoursField.js'
export { UnbookableField } from '../admin/setup/UnbookableField.js'
export { ReportsNavLink } from '../reports/admin/ReportsNavLink.js'
export { SnippetField } from '../embed/admin/SnippetField.js'
