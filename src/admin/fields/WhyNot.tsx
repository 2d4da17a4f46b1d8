'use client'

import type { ReactNode } from 'react'

import { useDebounce } from '@payloadcms/ui'

import type { Explanation } from '../../booking/desk/explain.js'

import { LoadState } from '../shared/Notice.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'

/** Every rule in a time's way, each with a link to the record behind it. */
export function WhyNot({ query }: { query: Record<string, unknown> }): ReactNode {
  const [{ adminUrl, slugs }, { t }] = [useSettings(), useWords()]
  const loaded = useLoad<Explanation>(useDebounce(withQuery('/reserve/explain', query), 250))
  if (!loaded.data || loaded.error) return <LoadState {...loaded} />

  const { bookable, reasons } = loaded.data
  return (
    <div className="reserve-why" data-bookable={bookable || undefined} role="status">
      <strong>{t(bookable ? 'whyBookable' : 'whyNot')}</strong>
      {!bookable && (
        <ul>
          {reasons.map(({ collection, id, message }, index) => (
            <li key={index}>
              {collection === slugs.holds ? t('calendarHold') : message}{' '}
              {collection && collection !== slugs.holds && (
                <a
                  href={adminUrl(`/collections/${collection}/${id}`)}
                  rel="noreferrer"
                  target="_blank"
                >
                  {t('whyOpen')}
                </a>
              )}
            </li>
          ))}
        </ul>
      )}
    </div>
  )
}
