'use client'

import type { ReactNode } from 'react'

import { useDebounce } from '@payloadcms/ui'
import { Fragment } from 'react'

import type { Explanation } from '../../booking/desk/explain.js'

import { LoadState } from '../shared/Notice.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'

type Reason = Explanation['reasons'][number]

/** Every rule in a time's way, each with a link to the record behind it. */
export function WhyNot({ query }: { query: Record<string, unknown> }): ReactNode {
  const [{ adminUrl, slugs }, { t }] = [useSettings(), useWords()]
  const loaded = useLoad<Explanation>(useDebounce(withQuery('/reserve/explain', query), 250))
  if (!loaded.data || loaded.error) return <LoadState {...loaded} />

  const { bookable, reasons } = loaded.data
  const isHold = ({ collection }: Reason): boolean => collection === slugs.holds
  const textOf = (each: Reason): string => (isHold(each) ? t('calendarHold') : each.message)
  return (
    <div className="reserve-why" data-bookable={bookable || undefined} role="status">
      <strong>{t(bookable ? 'whyBookable' : 'whyNot')}</strong>
      {!bookable && (
        <ul>
          {[...new Set(reasons.map(textOf))].map((text) => (
            <li key={text}>
              {text}
              {reasons
                .filter((each) => textOf(each) === text && each.collection && !isHold(each))
                .map(({ collection, id }, index) => (
                  <Fragment key={index}>
                    {' '}
                    <a
                      href={adminUrl(`/collections/${collection}/${id}`)}
                      rel="noreferrer"
                      target="_blank"
                    >
                      {index === 0 ? t('whyOpen') : index + 1}
                    </a>
                  </Fragment>
                ))}
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}
