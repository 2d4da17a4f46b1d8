import type { CancelClassInput, ClassChanged } from './booking/classes/cancelClass.js'
import type { Classes, ClassesInput } from './booking/classes/listClasses.js'
import type { MoveClassInput } from './booking/classes/moveClass.js'
import type { Conflicts, ConflictsInput } from './booking/desk/conflicts.js'
import type { ExplainInput, Explanation } from './booking/desk/explain.js'
import type { FoundBookings, SearchInput } from './booking/desk/searchBookings.js'
import type { Hold, HoldInput } from './booking/holds/hold.js'
import type { ReleaseHoldInput } from './booking/holds/releaseHold.js'
import type { PolicyInput } from './booking/policies/policyJson.js'
import type { SavedPolicy } from './booking/policies/savePolicy.js'
import type { QuoteInput } from './booking/prices/findQuote.js'
import type { QuoteAnswer } from './booking/prices/QuoteAnswer.js'
import type { MyBookingsInput } from './booking/public/myBookings.js'
import type { OwnBookings } from './booking/public/types.js'
import type { BookInput } from './booking/reservations/book.js'
import type { CancelInput } from './booking/reservations/cancel.js'
import type { ConfirmInput } from './booking/reservations/confirm.js'
import type { ReopenInput } from './booking/reservations/reopen.js'
import type { RescheduleInput } from './booking/reservations/reschedule.js'
import type { Reservation } from './booking/reservations/Reservation.js'
import type { Series, SeriesInput, SeriesPreview } from './booking/series/bookSeries.js'
import type { Departures, DeparturesInput } from './booking/slots/findDepartures.js'
import type { SlotsInput } from './booking/slots/slotsQuery.js'
import type { SlotsAnswer } from './booking/slots/toAnswer.js'
import type { Id } from './engine/types.js'
import type { BookingHistory, HistoryInput } from './events/readHistory.js'
import type { Erased } from './privacy/erase.js'
import type { PersonInput } from './privacy/findPerson.js'
import type { PersonalData } from './privacy/personalData.js'

import { cancelClass as cancelAll } from './booking/classes/cancelClass.js'
import { listClasses } from './booking/classes/listClasses.js'
import { moveClass as moveAll } from './booking/classes/moveClass.js'
import { conflicts as findConflicts } from './booking/desk/conflicts.js'
import { explain as explainTime } from './booking/desk/explain.js'
import { searchBookings as search } from './booking/desk/searchBookings.js'
import { expose } from './booking/expose.js'
import { hold as takeHold } from './booking/holds/hold.js'
import { releaseHold as release } from './booking/holds/releaseHold.js'
import { savePolicy } from './booking/policies/savePolicy.js'
import { findQuote } from './booking/prices/findQuote.js'
import { myBookings } from './booking/public/myBookings.js'
import { book as create } from './booking/reservations/book.js'
import { cancel as cancelOne } from './booking/reservations/cancel.js'
import { confirm as confirmOne } from './booking/reservations/confirm.js'
import { reopen as reopenOne } from './booking/reservations/reopen.js'
import { reschedule as move } from './booking/reservations/reschedule.js'
import { bookSeries as repeat } from './booking/series/bookSeries.js'
import { findDepartures as listDepartures } from './booking/slots/findDepartures.js'
import { findSlots as listSlots } from './booking/slots/findSlots.js'
import { readHistory } from './events/readHistory.js'
import { erase as erasePerson } from './privacy/erase.js'
import { personalData as findPersonalData } from './privacy/personalData.js'

/** The slots of a day or a range, as `GET /slots` gives them. */
export const findSlots = expose<SlotsInput, SlotsAnswer>(listSlots)

/** The stays that can be had from one day of arrival. */
export const findDepartures = expose<DeparturesInput, Departures>(listDepartures)

/** The timetable of classes, full ones too. */
export const findClasses = expose<ClassesInput, Classes>(listClasses)

/** Cancels every seat, and closes the class to new ones. */
export const cancelClass = expose<CancelClassInput, ClassChanged>(cancelAll)

/** Moves all of a class's seats, or none. */
export const moveClass = expose<MoveClassInput, ClassChanged>(moveAll)

/** Books, on a free resource if none is named. */
export const book = expose<BookInput, Reservation>(create)

/** Books each date of a rule, at one local time. */
export const bookSeries = expose<SeriesInput, Series>(
  (session, input) => repeat(session, { ...input, preview: false }) as Promise<Series>,
)

/** How each date of a rule would fare. It stores nothing. */
export const previewSeries = expose<SeriesInput, SeriesPreview>(
  (session, input) => repeat(session, { ...input, preview: true }) as Promise<SeriesPreview>,
)

/** Bookings by their booker's name, phone number or email, or by their code. */
export const searchBookings = expose<SearchInput, FoundBookings>(search)

/** Who has changed a booking, and which messages have gone out. */
export const bookingHistory = expose<HistoryInput, BookingHistory>(readHistory)

/** The bookings of the customer who is the caller's `user`. */
export const findMyBookings = expose<MyBookingsInput, OwnBookings>(myBookings)

/** Claims a slot until it is booked with `holdToken`, is released or lapses. */
export const hold = expose<HoldInput, Hold>(takeHold)

export const releaseHold = expose<ReleaseHoldInput, { released: number }>(release)

/** Moves a booking. If that is refused, it stays where it was. */
export const reschedule = expose<RescheduleInput, Reservation>(move)

export const cancel = expose<CancelInput, Reservation>(cancelOne)

export const confirm = expose<ConfirmInput, Reservation>(confirmOne)

/** Every rule and record that would keep a customer from booking a time. */
export const explain = expose<ExplainInput, Explanation>(explainTime)

/** Takes back a terminal status, if the time is still free. */
export const reopen = expose<ReopenInput, Reservation>(reopenOne)

/** The coming bookings that a later block, closure, synced event or lowered capacity stands against. */
export const conflicts = expose<ConflictsInput, Conflicts>(findConflicts)

/** Removes a person from every row that the plugin keeps. */
export const erase = expose<PersonInput, Erased>(erasePerson)

export const personalData = expose<PersonInput, PersonalData>(findPersonalData)

export const createPolicy = expose<PolicyInput, SavedPolicy>(savePolicy)

/** Replaces a policy's rules and constraints, which makes a new version. */
export const updatePolicy = expose<PolicyInput & { id: Id }, SavedPolicy>(
  (session, { id, ...policy }) => savePolicy(session, policy, id ?? ''),
)

/** What a booking would cost. */
export const quote = expose<QuoteInput, QuoteAnswer>(findQuote)
