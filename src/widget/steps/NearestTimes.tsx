'use client'

import type { ReactNode } from 'react'

import { useEffect, useRef } from 'react'

import type { StepProps } from './Choices.js'

import { asQuery } from '../../engine/time/periods.js'
import { Zone } from '../../engine/time/Zone.js'
import { describeTime } from '../../translations/describeTime.js'
import { useFrame } from '../Frame.js'
import { useSlots } from '../hooks/useQuery.js'
import { dayZoneOf, factsOf, slotsQueryOf } from './TimeStep.js'

const OFFERED = 3

/** Says that the slot has gone, and offers those closest to it. */
export function NearestTimes({ flow }: StepProps): ReactNode {
  const { format, t, zone } = useFrame()
  const slot = flow.choice.slot!
  const lost = Date.parse(slot.start)
  const nightZone = Zone.find(factsOf(flow).stayZone ?? '')
  const day = zone.dayOf(lost)
  const { data } = useSlots(flow.client, {
    ...slotsQueryOf(flow),
    nights: nightZone && nightZone.dayOf(Date.parse(slot.end)) - nightZone.dayOf(lost),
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
      {nearest.map((near) => (
        <button
          className="rsv-button"
          key={near.start}
          onClick={() => flow.pick(near)}
          type="button"
        >
          {describeTime(format, near, dayZoneOf(flow))}
        </button>
      ))}
      {flow.service!.waitlist && flow.error?.code === 'slot_taken' && (
        <button className="rsv-button" onClick={() => flow.wait(slot)} type="button">
          {t('waitJoin')}
        </button>
      )}
      <button className="rsv-link" onClick={flow.back} type="button">
        {t('otherTime')}
      </button>
    </div>
  )
}
