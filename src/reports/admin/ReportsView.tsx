'use client'

import type { ReactNode } from 'react'

import { Gutter, toast, useStepNav } from '@payloadcms/ui'
import { useEffect, useReducer } from 'react'

import type { Key } from '../../translations/en.js'
import type { Report } from '../types.js'

import { download } from '../../admin/shared/download.js'
import { CatalogFilters, filtersIn } from '../../admin/shared/Filter.js'
import { LoadState } from '../../admin/shared/Notice.js'
import '../../admin/shared/shared.css'
import { useAddress } from '../../admin/shared/useAddress.js'
import { useLoad, withQuery } from '../../admin/shared/useApi.js'
import { useNow } from '../../admin/shared/useNow.js'
import { useSettings } from '../../admin/shared/useSettings.js'
import { useWords } from '../../admin/shared/useWords.js'
import { useZone } from '../../admin/shared/useZone.js'
import { parseDay } from '../../engine/time/day.js'
import { asQuery, firstOfMonth } from '../../engine/time/periods.js'
import { Charts } from './Charts.js'
import './reports.css'

export function ReportsView(): ReactNode {
  const [{ apiUrl }, { language, t }] = [useSettings(), useWords()]
  const [address, changeAddress] = useAddress()
  const today = useZone().dayOf(useNow())
  const month = (by: number): Record<'endDate' | 'startDate', string> =>
    asQuery({ from: firstOfMonth(today, by), to: firstOfMonth(today, by + 1) - 1 })
  const range = {
    endDate: address.get('endDate') ?? month(0).endDate,
    startDate: address.get('startDate') ?? month(0).startDate,
  }
  const query = { ...filtersIn(address), ...range }
  const loaded = useLoad<Report>(withQuery('/reserve/report', query))
  // The dates are left alone while they are typed, and drawn anew after a shortcut.
  const [round, redraw] = useReducer((count: number) => count + 1, 0)
  const { setStepNav } = useStepNav()
  const title = t('reports')
  useEffect(() => setStepNav([{ label: title }]), [setStepNav, title])

  // Not a link, which would ask in the browser's language and not the panel's.
  async function downloadCsv(): Promise<void> {
    const response = await fetch(
      apiUrl(withQuery('/reserve/report', { ...query, format: 'csv' })),
      { credentials: 'include', headers: { 'Accept-Language': language } },
    ).catch(() => undefined)
    if (response?.ok)
      download(await response.blob(), `report-${range.startDate}-${range.endDate}.csv`)
    else toast.error(t('offline'))
  }

  const date = (name: keyof typeof range, label: Key): ReactNode => (
    <input
      aria-label={t(label)}
      className="reserve-input"
      defaultValue={range[name]}
      key={`${name} ${round}`}
      onChange={({ target }) =>
        parseDay(target.value) !== undefined && changeAddress({ ...range, [name]: target.value })
      }
      type="date"
    />
  )
  const shortcut = (by: number, label: Key): ReactNode => (
    <button
      aria-pressed={month(by).startDate === range.startDate && month(by).endDate === range.endDate}
      className="reserve-button"
      onClick={() => (changeAddress(month(by)), redraw())}
      type="button"
    >
      {t(label)}
    </button>
  )

  return (
    <Gutter className="reserve-page reserve-stack reserve-report">
      <div className="reserve-bar reserve-bar--apart">
        <h1>{title}</h1>
        <button
          className="reserve-button"
          disabled={!loaded.data || Boolean(loaded.error)}
          onClick={() => void downloadCsv()}
          type="button"
        >
          {t('reportDownload')}
        </button>
      </div>
      <div className="reserve-bar reserve-bar--apart">
        <div className="reserve-bar">
          {shortcut(-1, 'reportLastMonth')}
          {shortcut(0, 'reportThisMonth')}
          {date('startDate', 'fieldFromDate')}–{date('endDate', 'fieldToDate')}
        </div>
        <div className="reserve-bar">
          <CatalogFilters choices={loaded.data?.choices} />
          <span className="reserve-muted">{loaded.data?.timezone}</span>
        </div>
      </div>
      <LoadState {...loaded} />
      <div aria-busy={loaded.isLoading} className="reserve-stack">
        {loaded.data && !loaded.error && <Charts report={loaded.data} />}
      </div>
    </Gutter>
  )
}
