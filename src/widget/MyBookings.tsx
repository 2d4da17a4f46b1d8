'use client'

import type { ReactNode } from 'react'

import type { FrameProps } from './Frame.js'
import type { BookingOptions } from './hooks/useBooking.js'

import { AfterReset } from './account/AfterReset.js'
import { Frame } from './Frame.js'
import { later } from './later.js'

export type MyBookingsProps = FrameProps & Pick<BookingOptions, 'onBooked' | 'tenant'>

const Page = later(async () => (await import('./account/OwnPage.js')).OwnPage)

/** A customer's own page: their bookings, payments and places in queues. It signs them in first. */
export const MyBookings = (props: MyBookingsProps): ReactNode => (
  <Frame {...props}>
    <AfterReset {...props}>
      <Page {...props} />
    </AfterReset>
  </Frame>
)
