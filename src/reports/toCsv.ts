import type { PayloadRequest } from 'payload'

import { stringify } from 'csv-stringify/sync'

import type { Key } from '../translations/en.js'
import type { Figures, Report } from './types.js'

import { toMajor } from '../engine/money.js'
import { localeOf } from '../translations/locale.js'
import { say } from '../translations/translate.js'
import { currenciesIn } from './currenciesIn.js'

/** One table, in the caller's language. A name that a spreadsheet would run as a formula stays text. */
export function toCsv(req: PayloadRequest, { days, resources, services, totals }: Report): string {
  const money = (['takings', 'paid'] as const).flatMap((kind) =>
    totals[kind] ? currenciesIn(totals).map((currency) => ({ currency, kind })) : [],
  )
  const head = [
    ...(
      [
        'fieldType',
        'fieldName',
        'fieldBookings',
        'reportCancellations',
        'reportNoShows',
        'reportOpenMinutes',
        'reportBookedMinutes',
      ] as const
    ).map((key) => say(req, key)),
    `${say(req, 'reportUtilisation')} (%)`,
    ...money.map(
      ({ currency, kind }) =>
        `${say(req, kind === 'paid' ? 'pricePaid' : 'reportTakings')} (${currency})`,
    ),
  ]
  const line = (kind: Key, name: string, figures: Figures): unknown[] => [
    say(req, kind),
    name,
    figures.bookings,
    figures.cancellations,
    figures.noShows,
    figures.openMinutes,
    figures.bookedMinutes,
    figures.utilisation === null ? '' : Math.round(figures.utilisation * 100),
    ...money.map(({ currency, kind: its }) => toMajor(figures[its]?.[currency] ?? 0, currency)),
  ]
  const lines = [
    head,
    line('priceTotal', '', totals),
    ...days.map((each) => line('fieldDay', each.date, each)),
    ...services.map((each) => line('fieldService', each.name, each)),
    ...resources.map((each) => line('fieldResource', each.name, each)),
  ]
  // Where a comma marks the decimals, spreadsheets split a line at semicolons.
  const hasDecimalComma = (0.5).toLocaleString(localeOf(req.i18n.language)).includes(',')
  return stringify(lines, {
    bom: true,
    cast: {
      number: (value) => (hasDecimalComma ? String(value).replace('.', ',') : String(value)),
    },
    delimiter: hasDecimalComma ? ';' : ',',
    escape_formulas: true,
    quoted_match: /[,;\t\r\n]/,
    record_delimiter: 'windows',
  })
}
