'use client'

import type { ReactNode } from 'react'

import { Gutter, Link, useStepNav } from '@payloadcms/ui'
import { useEffect } from 'react'

import type { Overview } from '../../booking/desk/types.js'
import type { Day } from '../../engine/time/day.js'

import { daysOf, formatDay, parseDay } from '../../engine/time/day.js'
import { DateNav } from '../shared/DateNav.js'
import { CatalogFilters, filtersIn } from '../shared/Filter.js'
import { LoadState, Notice } from '../shared/Notice.js'
import { asQuery, weekOf } from '../../engine/time/periods.js'
import { useAddress } from '../shared/useAddress.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useNow } from '../shared/useNow.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { useZone } from '../shared/useZone.js'
import { DayCapacity } from './DayCapacity.js'
import './overview.css'

/** A week of each resource's hours, and how much of them is still free. */
export function AvailabilityOverview(): ReactNode {
  const [{ adminUrl, calendar, slugs }, { format, t }] = [useSettings(), useWords()]
  const [address, changeAddress] = useAddress()
  const today = useZone().dayOf(useNow())
  const day = parseDay(address.get('date') ?? '') ?? today
  const week = weekOf(day, calendar.weekStartsOn)
  const loaded = useLoad<Overview>(
    withQuery('/reserve/overview', { ...asQuery(week), ...filtersIn(address) }),
  )
  const { choices, resources = [], timezone } = loaded.data ?? {}

  const { setStepNav } = useStepNav()
  const title = t('overview')
  useEffect(() => setStepNav([{ label: title }]), [setStepNav, title])

  const linkTo = (resource: unknown, date: Day): string =>
    withQuery(adminUrl(`/collections/${slugs.reservations}`) as `/${string}`, {
      date: formatDay(date),
      resource,
      view: 'day',
    })

  return (
    <Gutter className="reserve-page reserve-stack">
      <h1>{title}</h1>
      <div className="reserve-bar reserve-bar--apart">
        <DateNav day={day} onChange={(date) => changeAddress({ date })} period="week" />
        <div className="reserve-bar">
          <CatalogFilters choices={choices} />
          <span className="reserve-muted">{timezone}</span>
        </div>
      </div>
      <LoadState {...loaded} />
      {choices && resources.length === 0 && <Notice>{t('calendarNoResources')}</Notice>}
      {resources.length > 0 && (
        <div
          aria-busy={loaded.isLoading}
          aria-label={title}
          className="reserve-overview"
          role="region"
          tabIndex={0}
        >
          <table className="reserve-table">
            <thead>
              <tr>
                <th scope="col">{t('fieldResource')}</th>
                {daysOf(week).map((each) => (
                  <th aria-current={each === today && 'date'} key={each} scope="col">
                    {format.day(each)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {resources.map(({ days, id, name, quantity }) => (
                <tr key={id}>
                  <th scope="row">{name}</th>
                  {days?.map((stretches, index) => (
                    <td key={index}>
                      <Link href={linkTo(id, week.from + index)} prefetch={false}>
                        <DayCapacity
                          quantity={quantity}
                          stretches={stretches}
                          timeZone={timezone}
                        />
                      </Link>
                    </td>
                  )) ?? (
                    <td className="reserve-muted" colSpan={7}>
                      {t('overviewNoHours')}
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </Gutter>
  )
}
