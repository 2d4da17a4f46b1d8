'use client'

import type { ReactNode } from 'react'

import type { Id } from '../engine/types.js'
import type { FrameProps } from './Frame.js'

import { AfterReset } from './account/AfterReset.js'
import { Frame } from './Frame.js'
import { later } from './later.js'

export type ManageBookingProps = FrameProps & {
  /** A guest's token. Unset: `token` in the page's fragment or query. */
  bookingToken?: string
  /** For a signed-in customer. Unset: `id` in the page's fragment or query. */
  reservationId?: Id
}

const Page = later(async () => (await import('./manage/BookingOrOffer.js')).BookingOrOffer)

/** The page behind an email's link. Opening it changes nothing; moving and cancelling take a click. */
export const ManageBooking = (props: ManageBookingProps): ReactNode => (
  <Frame {...props}>
    <AfterReset {...props}>
      <Page {...props} />
    </AfterReset>
  </Frame>
)
