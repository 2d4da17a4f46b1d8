'use client'

import type { ReactNode } from 'react'

import type { Loaded } from './useApi.js'

import { useWords } from './useWords.js'
import './shared.css'

export const Notice = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="reserve-notice" role="status">
    {children}
  </p>
)

/** What to show of a load that has failed, or has nothing to show yet. */
export function LoadState({ data, error, isLoading, reload }: Loaded<unknown>): ReactNode {
  const { t } = useWords()
  if (!error) return isLoading && !data ? <Notice>{t('loading')}</Notice> : null
  return (
    <p className="reserve-notice reserve-notice--error" role="alert">
      {error}
      <button className="reserve-button" onClick={() => void reload()} type="button">
        {t('retry')}
      </button>
    </p>
  )
}
