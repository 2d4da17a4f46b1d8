'use client'

import type { ReactNode } from 'react'

import type { StepProps } from './Choices.js'

import { Pending, useFrame } from '../Frame.js'
import { useQuery } from '../hooks/useQuery.js'
import { Dates } from './Dates.js'
import { factsOf } from './TimeStep.js'

/** The same time every so many weeks, with each date that can or cannot be had. */
export function Repeat({ flow }: StepProps): ReactNode {
  const { t } = useFrame()
  const { choice, client, hold, resource, rrule, service, setRrule } = flow
  const [weeks = 0, count = Math.min(4, service!.maxOccurrences!)] =
    rrule?.match(/\d+/g)?.map(Number) ?? []
  const change = (interval: number, dates: number): void =>
    setRrule(interval ? `FREQ=WEEKLY;INTERVAL=${interval};COUNT=${dates}` : undefined)
  const { end: endTime, resources, start: startTime } = choice.slot!
  const holdToken = hold.secondsLeft ? hold.token : undefined
  const preview = useQuery(
    client.previewSeries,
    rrule
      ? {
          endTime,
          guestCount: choice.guestCount,
          holdToken,
          resource: resource?.id ?? (holdToken ? undefined : resources[0]),
          rrule,
          service: service!.id,
          startTime,
        }
      : undefined,
  )
  const { dayZone, stayZone } = factsOf(flow)

  return (
    <>
      <div className="rsv-fields">
        <label>
          {t('repeat')}
          <select onChange={({ target }) => change(Number(target.value), count)} value={weeks}>
            {[0, 1, 2, 3, 4].map((each) => (
              <option key={each} value={each}>
                {t(each > 1 ? 'repeatWeeks' : each ? 'repeatWeekly' : 'repeatOnce', {
                  count: each,
                })}
              </option>
            ))}
          </select>
        </label>
        {rrule && (
          <label>
            {t('repeatCount')}
            <select onChange={({ target }) => change(weeks, Number(target.value))} value={count}>
              {Array.from({ length: service!.maxOccurrences! - 1 }, (_, index) => (
                <option key={index}>{index + 2}</option>
              ))}
            </select>
          </label>
        )}
      </div>
      {rrule && <Pending query={preview} />}
      {preview.data && <Dates dates={preview.data.occurrences} dayZone={dayZone ?? stayZone} />}
    </>
  )
}
