'use client'

import type { ReactNode } from 'react'

import type { FrameProps } from './Frame.js'
import type { BookingOptions } from './hooks/useBooking.js'

import { AfterReset } from './account/AfterReset.js'
import { Frame } from './Frame.js'
import { useBooking } from './hooks/useBooking.js'
import { FlowSteps } from './steps/FlowSteps.js'

export type BookingWidgetProps = BookingOptions &
  FrameProps & {
    /** An ISO 4217 code. Only for a site that has no `currency` of its own. */
    currency?: string
  }

const Flow = (props: BookingWidgetProps): ReactNode => (
  <FlowSteps currency={props.currency} flow={useBooking(props)} tenant={props.tenant} />
)

/** The whole way from choosing a service to a confirmed booking. */
export const BookingWidget = (props: BookingWidgetProps): ReactNode => (
  <Frame {...props}>
    <AfterReset {...props}>
      <Flow {...props} />
    </AfterReset>
  </Frame>
)
