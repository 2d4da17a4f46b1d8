'use client'

import type { ReactNode } from 'react'

import type { FrameProps } from './Frame.js'
import type { BookingOptions } from './hooks/useBooking.js'

import { AfterReset } from './account/AfterReset.js'
import { Frame } from './Frame.js'
import { later } from './later.js'

export type ClassTimetableProps = BookingOptions & FrameProps

const Page = later(async () => (await import('./time/Timetable.js')).Timetable)

/** A week of classes with their seats left. A click on one books it. */
export const ClassTimetable = (props: ClassTimetableProps): ReactNode => (
  <Frame {...props}>
    <AfterReset {...props}>
      <Page {...props} />
    </AfterReset>
  </Frame>
)
