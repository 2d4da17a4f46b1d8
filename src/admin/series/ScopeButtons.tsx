'use client'

import type { ReactNode } from 'react'

import type { SeriesScope } from '../../booking/series/changeSeries.js'

import { keyOf } from '../../translations/translate.js'
import { useWords } from '../shared/useWords.js'

type Props = { disabled?: boolean; onBack: () => void; onChoose: (scope: SeriesScope) => void }

/** Asks which bookings of a series a change is for. */
export function ScopeButtons({ disabled, onBack, onChoose }: Props): ReactNode {
  const { t } = useWords()
  return (
    <div aria-label={t('seriesWhich')} className="reserve-bar" role="group">
      {(['this', 'following', 'all'] as const).map((scope) => (
        <button
          autoFocus={scope === 'this'}
          className="reserve-button"
          disabled={disabled}
          key={scope}
          onClick={() => onChoose(scope)}
          type="button"
        >
          {t(keyOf('series', scope))}
        </button>
      ))}
      <button className="reserve-link" onClick={onBack} type="button">
        {t('back')}
      </button>
    </div>
  )
}
