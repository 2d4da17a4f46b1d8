import type { PayloadRequest } from 'payload'

import { randomUUID } from 'node:crypto'
import { z } from 'zod'

import type { Zone } from '../../engine/time/Zone.js'
import type { Intent } from '../Intent.js'
import type { Reservation } from '../reservations/Reservation.js'
import type { Session } from '../Session.js'
import type { Occurrence, PlannedDate, SeriesPlan } from './planSeries.js'
import type { Step } from './writeTogether.js'

import { formatDay } from '../../engine/time/day.js'
import { addedFields } from '../../store/schema/addedFields.js'
import { say } from '../../translations/translate.js'
import { day, expected, optional, parse, text } from '../input/schemas.js'
import { flag } from '../input/schemas.js'
import { MAX_SERIES_DATES } from '../input/statedLimits.js'
import { sameInstant } from '../placement/fingerprint.js'
import { conflict, Refusal } from '../Refusal.js'
import { createFrom } from '../reservations/Attempt.js'
import { bookSchema, readBooking } from '../reservations/book.js'
import { isAboutResource } from '../reservations/onFirstFree.js'
import { planSeries } from './planSeries.js'
import { onDate, writeTogether } from './writeTogether.js'

const ruleSchema = z.looseObject({
  /** Local dates of the rule to leave out. */
  except: optional(
    z.array(day, { error: expected('a list of dates') }).max(MAX_SERIES_DATES, 'is too long'),
  ),
  onConflict: optional(z.enum(['refuse', 'skip'], { error: expected('"refuse" or "skip"') })),
  preview: optional(flag),
  rrule: text.max(500, 'is too long'),
})

export const seriesSchema = bookSchema.extend(ruleSchema.shape)

export type SeriesInput = z.input<typeof seriesSchema>
export type Series = { id: string; reservations: Reservation[]; skipped: Occurrence[] }
export type SeriesPreview = { occurrences: Occurrence[] }

const MAX_TRIES = 10

export const asksForPreview = (input: unknown): boolean =>
  flag.safeParse((input as { preview?: unknown } | null)?.preview).data === true

function inTheWay(req: PayloadRequest, dates: PlannedDate[], zone: Zone): Refusal {
  const days = dates.map(({ start }) => formatDay(zone.dayOf(start)))
  return new Refusal({
    code: dates[0]!.occurrence.code!,
    field: 'rrule',
    message: say(req, 'errorSeriesInTheWay', { list: days.join(', ') }),
    more: dates.map(({ occurrence, start }) => ({
      field: 'startTime',
      message: onDate(start, zone, occurrence.message!),
    })),
    occurrences: dates.map(({ occurrence }) => occurrence),
    status: 409,
  })
}

function write(
  session: Session,
  intent: Intent,
  { dates, known, zone }: SeriesPlan,
): Promise<Series> {
  const series = { id: randomUUID(), token: randomUUID() }
  const toStep = (req: PayloadRequest, { fields, start }: PlannedDate, index: number): Step => ({
    run(together) {
      // A key is for one row, and a hold for its own time.
      const data = { ...structuredClone(fields), ...(index > 0 && { idempotencyKey: undefined }) }
      const hold =
        index === 0 && sameInstant(intent.hold?.row?.startTime ?? new Date(start), new Date(start))
          ? intent.hold
          : undefined
      return createFrom(
        req,
        { data, intent: { ...intent, hold, known, series, together }, user: req.user },
        session.overrideAccess,
      )
    },
    start,
    zone,
  })
  return session.write(
    async (req) => ({
      id: series.id,
      reservations: await writeTogether(
        dates.filter(({ fields }) => fields).map((date, index) => toStep(req, date, index)),
      ),
      skipped: dates.filter(({ fields }) => !fields).map(({ occurrence }) => occurrence),
    }),
    () => Promise.resolve([...known.catalog.resources.keys()]),
  )
}

/** Books each date of a rule, or says how each would fare. */
export async function bookSeries(
  session: Session,
  input: unknown,
): Promise<Series | SeriesPreview> {
  const { req } = session
  if (addedFields(req, 'reservations', 'seriesId').length === 0) {
    throw conflict(
      'rrule',
      'Series need the field "seriesId", which this app has for a use of its own.',
      'series_unavailable',
    )
  }
  const { except, onConflict, preview, rrule, ...body } = parse(ruleSchema, input)
  const request = await readBooking(session, body, { isPreview: preview })
  const plan = (): Promise<SeriesPlan> =>
    planSeries(req, { ...request, except, isPreview: preview, rrule })
  if (preview) return { occurrences: (await plan()).dates.map(({ occurrence }) => occurrence) }

  let lost: { error: unknown; tried: string } | undefined
  for (let tries = 1; ; tries++) {
    const planned = await plan()
    const taken = planned.dates.filter(({ fields }) => !fields)
    if (taken.length > (onConflict === 'skip' ? planned.dates.length - 1 : 0))
      throw inTheWay(req, taken, planned.zone)

    // A date that has gone since it was planned changes the next plan. Any other refusal stands.
    const tried = planned.dates.map(({ fields }) => fields?.resource).join()
    if (lost && (lost.tried === tried || tries > MAX_TRIES)) throw lost.error
    try {
      return await write(session, request.intent, planned)
    } catch (error) {
      if (!isAboutResource(error)) throw error
      lost = { error, tried }
    }
  }
}
