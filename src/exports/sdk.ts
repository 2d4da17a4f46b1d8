export type { Classes, ClassesInput } from '../booking/classes/listClasses.js'
export type { Departures, DeparturesInput } from '../booking/slots/findDepartures.js'
export type { Hold, HoldInput } from '../booking/holds/hold.js'
export type {
  AccountAnswer,
  Answer,
  Booking,
  Catalog,
  CatalogResource,
  CatalogService,
  OwnBooking,
  OwnBookings,
  Question,
} from '../booking/public/types.js'
export type { BookInput } from '../booking/reservations/book.js'
export type { Reservation } from '../booking/reservations/Reservation.js'
export type { Series, SeriesInput, SeriesPreview } from '../booking/series/bookSeries.js'
export type { Occurrence } from '../booking/series/planSeries.js'
export type { SlotsInput } from '../booking/slots/slotsQuery.js'
export type { EmptyReason, SlotsAnswer } from '../booking/slots/toAnswer.js'
export type { QuoteInput } from '../booking/prices/findQuote.js'
export type { QuoteAnswer } from '../booking/prices/QuoteAnswer.js'
export type { Balance, Quote, QuoteLine } from '../engine/prices.js'
export type { Checkout, CheckoutInput, CheckoutStatus } from '../sdk/checkoutTypes.js'
export { createClient, type FullReserveClient, type ReserveClient } from '../sdk/createClient.js'
export { type ErrorCode, ReserveError } from '../sdk/ReserveError.js'
export type { CallOptions, ClientOptions } from '../sdk/send.js'
export type {
  AcceptOfferInput,
  JoinWaitlistInput,
  WaitlistClaim,
  WaitlistEntry,
  WaitlistPlace,
} from '../sdk/waitlistTypes.js'
