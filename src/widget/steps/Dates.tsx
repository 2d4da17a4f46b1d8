'use client'

import type { ReactNode } from 'react'

import type { Time } from '../../translations/describeTime.js'

import { describeTime } from '../../translations/describeTime.js'
import { useFrame } from '../Frame.js'

type Props = { dates: ({ bookable?: boolean } & Time)[]; dayZone?: string }

/** The dates of a series. One that cannot be had says so. */
export function Dates({ dates, dayZone }: Props): ReactNode {
  const { format, t } = useFrame()
  return (
    <ul className="rsv-dates">
      {dates
        .toSorted((a, b) => a.start.localeCompare(b.start))
        .map((date) => {
          const when = describeTime(format, date, dayZone)
          return (
            <li key={date.start}>
              {date.bookable === false ? (
                <>
                  <s>{when}</s> <small>{t('repeatSkipped')}</small>
                </>
              ) : (
                when
              )}
            </li>
          )
        })}
    </ul>
  )
}
