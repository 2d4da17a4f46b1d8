'use client'

import type { CSSProperties, ReactNode } from 'react'

import { useState } from 'react'

import type { Figures, Report } from '../types.js'
import type { Measure } from './useMeasures.js'

import { useWords } from '../../admin/shared/useWords.js'
import { parseDay } from '../../engine/time/day.js'
import { useMeasures } from './useMeasures.js'

type Row = Figures & { name: string }

const shareIn = (rows: Figures[], { value }: Measure): ((row: Figures) => CSSProperties) => {
  const most = Math.max(...rows.map(value))
  return (row) =>
    ({ '--share': `${most > 0 ? (Math.max(value(row), 0) / most) * 100 : 0}%` }) as CSSProperties
}

function Table({
  chosen,
  kind,
  measures,
  rows,
}: {
  chosen: Measure
  kind: string
  measures: Measure[]
  rows: Row[]
}): ReactNode {
  const shareOf = shareIn(rows, chosen)
  return (
    <div aria-label={kind} className="reserve-report__table" role="region" tabIndex={0}>
      <table className="reserve-table">
        <thead>
          <tr>
            <th scope="col">{kind}</th>
            {measures.map(({ name }) => (
              <th key={name} scope="col">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              <th scope="row">
                {row.name}
                <span className="reserve-report__bar" style={shareOf(row)} />
              </th>
              {measures.map(({ name, text }) => (
                <td key={name}>{text(row)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

/** The totals, of which one is drawn by day, by service and by resource. */
export function Charts({
  report: { days, resources, services, totals },
}: {
  report: Report
}): ReactNode {
  const { format, t } = useWords()
  const measures = useMeasures(totals)
  const [index, choose] = useState(0)
  const chosen = measures[index] ?? measures[0]!
  const named = days.map((each) => ({ ...each, name: format.day(parseDay(each.date)!) }))
  const shareOf = shareIn(days, chosen)
  const highest = days.reduce((most, each) =>
    chosen.value(each) > chosen.value(most) ? each : most,
  )
  const ranked = (rows: Row[]): Row[] => rows.toSorted((a, b) => chosen.value(b) - chosen.value(a))

  return (
    <>
      <div className="reserve-report__totals">
        {measures.map((measure, at) => (
          <button
            aria-pressed={measure === chosen}
            key={measure.name}
            onClick={() => choose(at)}
            type="button"
          >
            {measure.name} <strong>{measure.text(totals)}</strong>
          </button>
        ))}
      </div>
      <section className="reserve-card reserve-stack">
        <h2>{t('reportByDay', { name: chosen.name })}</h2>
        <div aria-hidden>
          <small className="reserve-muted">{chosen.text(highest)}</small>
          <div className="reserve-report__days">
            {named.map((day) => (
              <span
                key={day.date}
                style={shareOf(day)}
                title={`${day.name}: ${chosen.text(day)}`}
              />
            ))}
          </div>
          <small className="reserve-bar reserve-bar--apart reserve-muted">
            <span>{named[0]!.name}</span>
            <span>{named.at(-1)!.name}</span>
          </small>
        </div>
        <details>
          <summary>{t('calendarTable')}</summary>
          <Table chosen={chosen} kind={t('fieldDay')} measures={measures} rows={named} />
        </details>
      </section>
      <Table chosen={chosen} kind={t('fieldService')} measures={measures} rows={ranked(services)} />
      <Table
        chosen={chosen}
        kind={t('fieldResource')}
        measures={measures}
        rows={ranked(resources)}
      />
    </>
  )
}
