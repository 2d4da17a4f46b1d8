'use client'

import type { Figures } from '../types.js'

import { useWords } from '../../admin/shared/useWords.js'
import { localeOf } from '../../translations/locale.js'
import { currenciesIn } from '../currenciesIn.js'

/** One of a report's figures, as a number to draw and as a text. */
export type Measure = {
  name: string
  text: (figures: Figures) => string
  value: (figures: Figures) => number
}

export function useMeasures(totals: Figures): Measure[] {
  const { format, language, t } = useWords()
  const measure = (
    name: string,
    value: Measure['value'],
    show = (amount: number) => amount.toLocaleString(localeOf(language)),
  ): Measure => ({ name, text: (figures) => show(value(figures)), value })
  const currencies = currenciesIn(totals)
  const money = (kind: 'paid' | 'takings', name: string): Measure[] =>
    (totals[kind] ? currencies : []).map((currency) =>
      measure(
        currencies.length > 1 ? `${name} (${currency})` : name,
        (figures) => figures[kind]?.[currency] ?? 0,
        (amount) => format.money(amount, currency),
      ),
    )
  return [
    measure(t('fieldBookings'), ({ bookings }) => bookings),
    {
      name: t('reportUtilisation'),
      text: ({ utilisation }) => (utilisation === null ? '–' : format.percent(utilisation)),
      value: ({ utilisation }) => utilisation ?? 0,
    },
    measure(t('reportCancellations'), ({ cancellations }) => cancellations),
    measure(t('reportNoShows'), ({ noShows }) => noShows),
    ...money('takings', t('reportTakings')),
    ...money('paid', t('pricePaid')),
  ]
}
