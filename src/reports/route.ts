import { z } from 'zod'

import type { Route } from '../endpoints/Route.js'
import type { Report } from './types.js'

import { parse } from '../booking/input/schemas.js'
import { id } from '../endpoints/openapi/publicAnswers.js'
import { toText } from '../endpoints/toEndpoint.js'
import { reportSchema } from './report.js'
import { report } from './report.js'

const [text, number] = [z.string(), z.number()]
const amounts = z.record(text, z.int()).optional()
const named = z.object({ id, name: text })

const figures = z.object({
  bookedMinutes: number,
  bookings: number,
  cancellations: number,
  noShows: number,
  openMinutes: number,
  paid: amounts,
  takings: amounts,
  utilisation: number.nullable(),
})

const answer = z.object({
  choices: z.object({
    locations: z.array(named),
    resources: z.array(named),
    services: z.array(named),
  }),
  days: z.array(figures.extend({ date: z.iso.date() })),
  endDate: z.iso.date(),
  resources: z.array(figures.extend(named.shape)),
  services: z.array(figures.extend(named.shape)),
  startDate: z.iso.date(),
  timezone: text,
  totals: figures,
}) satisfies z.ZodType<Report>

export const reportRoute: Route = {
  name: 'report',
  answer,
  input: reportSchema,
  method: 'get',
  async operation(session, query) {
    const found = await report(session, query)
    if (parse(reportSchema, query).format !== 'csv') return found
    const { toCsv } = await import('./toCsv.js')
    const response = toText(toCsv(session.req, found), 'text/csv')
    response.headers.set(
      'Content-Disposition',
      `attachment; filename="report-${found.startDate}-${found.endDate}.csv"`,
    )
    return response
  },
  path: '/report',
  staff: true,
  summary: 'Bookings, utilisation, cancellations, no-shows and takings, as JSON or CSV',
}
