import type { Classes, ClassesInput } from '../booking/classes/listClasses.js'
import type { Hold, HoldInput } from '../booking/holds/hold.js'
import type { ReleaseHoldInput } from '../booking/holds/releaseHold.js'
import type { QuoteInput } from '../booking/prices/findQuote.js'
import type { QuoteAnswer } from '../booking/prices/QuoteAnswer.js'
import type { CatalogInput } from '../booking/public/catalog.js'
import type { LookUpInput } from '../booking/public/lookUp.js'
import type { MyBookingsInput } from '../booking/public/myBookings.js'
import type { AccountAnswer, Booking, Catalog, OwnBookings } from '../booking/public/types.js'
import type { BookInput } from '../booking/reservations/book.js'
import type { CancelInput } from '../booking/reservations/cancel.js'
import type { RescheduleInput } from '../booking/reservations/reschedule.js'
import type { Reservation } from '../booking/reservations/Reservation.js'
import type { Series, SeriesInput, SeriesPreview } from '../booking/series/bookSeries.js'
import type { Departures, DeparturesInput } from '../booking/slots/findDepartures.js'
import type { SlotsInput } from '../booking/slots/slotsQuery.js'
import type { SlotsAnswer } from '../booking/slots/toAnswer.js'
import type { Checkout, CheckoutInput, CheckoutStatus } from './checkoutTypes.js'
import type { CallOptions, ClientOptions } from './send.js'
import type {
  AcceptOfferInput,
  JoinWaitlistInput,
  WaitlistClaim,
  WaitlistEntry,
  WaitlistPlace,
} from './waitlistTypes.js'

import { send } from './send.js'

type Method<Input, Answer> = (input: Input, options?: CallOptions) => Promise<Answer>

/** Each method rejects with a `ReserveError`. Writes are retried safely. */
export type FullReserveClient = {
  account: (input?: object, options?: CallOptions) => Promise<AccountAnswer>
  acceptOffer: Method<AcceptOfferInput, Reservation>
  availability: Method<SlotsInput, { slots: { end: string; start: string }[] }>
  book: Method<BookInput, Reservation>
  bookSeries: Method<SeriesInput, Series>
  cancel: Method<CancelInput, Reservation>
  cancelCheckout: Method<{ token: string }, CheckoutStatus>
  catalog: (input?: CatalogInput, options?: CallOptions) => Promise<Catalog>
  checkout: Method<CheckoutInput, Checkout>
  checkoutStatus: Method<{ token: string }, CheckoutStatus>
  classes: Method<ClassesInput, Classes>
  departures: Method<DeparturesInput, Departures>
  /** Payload's own. With `returnUrl`, the email has a code and, if that page is the site's own, a link to it. */
  forgotPassword: Method<{ collection?: string; email: string; returnUrl?: string }, object>
  hold: Method<HoldInput, Hold>
  joinWaitlist: Method<JoinWaitlistInput, WaitlistPlace>
  leaveWaitlist: Method<WaitlistClaim, Pick<WaitlistEntry, 'id' | 'status'>>
  lookUp: Method<LookUpInput, Booking>
  lookUpWaitlistEntry: Method<WaitlistClaim, WaitlistEntry>
  myBookings: (input?: MyBookingsInput, options?: CallOptions) => Promise<OwnBookings>
  previewSeries: Method<SeriesInput, SeriesPreview>
  quote: Method<QuoteInput, QuoteAnswer>
  releaseHold: Method<ReleaseHoldInput, { released: number }>
  reschedule: Method<RescheduleInput, Reservation>
  resetPassword: Method<
    { collection?: string; password: string; token: string },
    { token?: string }
  >
  /** Payload's own login. Give its `token` to a new client, or rely on the cookie that it sets. */
  signIn: Method<{ collection?: string; email: string; password: string }, { token?: string }>
  signOut: Method<{ collection?: string }, object>
  /** Creates a customer, where the site lets visitors do that. */
  signUp: Method<
    { collection?: string; email: string; password: string } & Record<string, unknown>,
    object
  >
  slots: Method<SlotsInput, SlotsAnswer>
}

/** What the hooks take. Methods that came after the first release are optional, so that an app's own client still fits. */
export type ReserveClient = Partial<FullReserveClient> &
  Pick<
    FullReserveClient,
    | 'availability'
    | 'book'
    | 'cancel'
    | 'catalog'
    | 'hold'
    | 'lookUp'
    | 'releaseHold'
    | 'reschedule'
    | 'signIn'
    | 'slots'
  >

export function createClient(options: ClientOptions = {}): FullReserveClient {
  const read =
    <Answer>(path: string) =>
    (query?: object, call?: CallOptions) =>
      send<Answer>(options, { ...call, path: `/reserve${path}`, query })
  const post =
    <Answer>(path: string, isWrite = true) =>
    (body: object, call?: CallOptions) =>
      send<Answer>(options, { ...call, body, isWrite, path: `/reserve${path}` })

  const auth =
    <Answer>(path: string) =>
    ({ collection = 'customers', ...body }: { collection?: string }, call?: CallOptions) =>
      send<Answer>(options, { ...call, body, path: `/${collection}${path}` })

  return {
    account: read('/account'),
    acceptOffer: post('/waitlist/accept'),
    availability: read('/availability'),
    book: post('/book'),
    bookSeries: post('/series'),
    cancel: post('/cancel'),
    cancelCheckout: post('/checkout/cancel', false),
    catalog: read('/catalog'),
    checkout: post('/checkout'),
    checkoutStatus: post('/checkout/status', false),
    classes: read('/classes'),
    departures: read('/departures'),
    forgotPassword: auth('/forgot-password'),
    hold: post('/hold'),
    joinWaitlist: post('/waitlist'),
    leaveWaitlist: post('/waitlist/leave'),
    lookUp: post('/lookup', false),
    lookUpWaitlistEntry: post('/waitlist/lookup', false),
    myBookings: read('/my-bookings'),
    previewSeries: (input, call) =>
      post<SeriesPreview>('/series', false)({ ...input, preview: true }, call),
    quote: ({ items, ...query }, call) =>
      read<QuoteAnswer>('/quote')(
        { ...query, items: Array.isArray(items) ? JSON.stringify(items) : items },
        call,
      ),
    releaseHold: post('/hold/release'),
    reschedule: post('/reschedule'),
    resetPassword: auth('/reset-password'),
    signIn: auth('/login'),
    signOut: auth('/logout'),
    signUp: auth(''),
    slots: read('/slots'),
  }
}
