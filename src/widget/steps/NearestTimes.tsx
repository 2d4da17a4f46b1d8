'use client'

import type { ReactNode } from 'react'

import { useEffect, useRef } from 'react'

import type { StepProps } from './Choices.js'

import { asQuery } from '../../engine/time/periods.js'
import { useFrame } from '../Frame.js'
import { useSlots } from '../hooks/useQuery.js'
import { describeTime } from '../../translations/describeTime.js'
import { dayZoneOf, slotsQueryOf } from './TimeStep.js'

const OFFERED = 3

/** Says that the slot has gone, and offers those closest to it. */
export function NearestTimes({ flow }: StepProps): ReactNode {
  const { format, t, zone } = useFrame()
  const lost = Date.parse(flow.choice.slot!.start)
  const day = zone.dayOf(lost)
  const { data } = useSlots(flow.client, {
    ...slotsQueryOf(flow),
    ...asQuery({ from: day - 7, to: day + 14 }),
  })
  const distance = ({ start }: { start: string }): number => Math.abs(Date.parse(start) - lost)
  const nearest = (data?.slots ?? [])
    .toSorted((a, b) => distance(a) - distance(b))
    .slice(0, OFFERED)
    .sort((a, b) => a.start.localeCompare(b.start))

  const box = useRef<HTMLDivElement>(null)
  useEffect(() => box.current?.focus(), [])
  return (
    <div className="rsv-alert rsv-stack" ref={box} role="alert" tabIndex={-1}>
      <span>
        {t('lost')} {nearest.length > 0 && t('lostOthers')}
      </span>
      {nearest.map((slot) => (
        <button
          className="rsv-button"
          key={slot.start}
          onClick={() => flow.pick(slot)}
          type="button"
        >
          {describeTime(format, slot, dayZoneOf(flow))}
        </button>
      ))}
      <button className="rsv-link" onClick={flow.back} type="button">
        {t('otherTime')}
      </button>
    </div>
  )
}
