import type { CollectionBeforeChangeHook, CollectionConfig, PayloadRequest } from 'payload'

import type { Interval } from '../engine/intervals.js'
import type { Options } from '../options/types.js'
import type { BlockRow, LocationRow } from '../store/rows.js'

import { secretField, staffOnly } from '../access/rules.js'
import { isBlank, readId, readInstant } from '../booking/input/readValues.js'
import { MAX_RANGE_DAYS } from '../booking/input/statedLimits.js'
import { invalid, notFound } from '../booking/Refusal.js'
import { mismatchIn, parseRecurrence } from '../engine/time/recurrence.js'
import { DAY } from '../engine/time/units.js'
import { Zone } from '../engine/time/Zone.js'
import { optionsOf } from '../options/optionsOf.js'
import { loadResource } from '../store/catalog/loadResource.js'
import { findRows } from '../store/reading/findRows.js'
import { say } from '../translations/translate.js'
import { adjust } from './adjust.js'
import { OWNER_ROW, ownerFields, validateOwner } from './fields/ownerFields.js'
import { requireOwn } from './fields/ownership.js'
import { dateTimeField } from './fields/timeFields.js'

/** The zone in which a time with no offset is meant. */
async function zoneOf(
  req: PayloadRequest,
  { location, resource }: Partial<BlockRow>,
): Promise<Zone> {
  const { slugs, zone } = optionsOf(req)
  if (!isBlank(resource)) {
    const found = await loadResource(req, readId(req, 'resource', resource))
    if (!found) throw notFound('resource', 'resource')
    return found.zone
  }
  if (isBlank(location)) return zone
  const where = { id: { equals: readId(req, 'location', location) } }
  const [found] = await findRows<LocationRow>(req, slugs.locations, { where })
  return Zone.find(found?.timezone ?? '') ?? zone
}

function validateRule(rule: string, first: Interval): void {
  const recurrence = parseRecurrence(rule)
  if ('problem' in recurrence) throw invalid('rrule', recurrence.problem)
  if (first.end - first.start > MAX_RANGE_DAYS * DAY) {
    throw invalid('endTime', `A block that repeats may last at most ${MAX_RANGE_DAYS} days.`)
  }
  if (recurrence.until && recurrence.until.time < first.start - DAY) {
    throw invalid('rrule', 'UNTIL is before the start.')
  }
  const mismatch = mismatchIn(recurrence)
  if (mismatch) throw invalid('rrule', `The parts of this rule do not go together: ${mismatch}.`)
}

const validateTimes: CollectionBeforeChangeHook<BlockRow> = async ({ data, req }) => {
  const zone = await zoneOf(req, data)
  const start = readInstant(data.startTime, 'startTime', { wholeDays: true, zone })
  const end = readInstant(data.endTime, 'endTime', { wholeDays: true, zone })
  if (end <= start) throw invalid('endTime', say(req, 'errorEndBeforeStart'))
  const rrule = isBlank(data.rrule) ? null : String(data.rrule).trim()
  if (rrule) validateRule(rrule, { end, start })
  return {
    ...data,
    endTime: new Date(end).toISOString(),
    rrule,
    startTime: new Date(start).toISOString(),
  }
}

export const blocks = (options: Options): CollectionConfig =>
  adjust('blocks', options, {
    access: staffOnly,
    admin: {
      defaultColumns: ['reason', 'startTime', 'endTime', 'resource', 'rrule'],
      useAsTitle: 'reason',
    },
    fields: [
      { name: 'reason', type: 'text' },
      { name: 'reasonType', type: 'text' },
      dateTimeField('startTime', true),
      { ...dateTimeField('endTime', true), index: true },
      {
        name: 'rrule',
        type: 'text',
        admin: {
          placeholder: 'FREQ=WEEKLY;BYDAY=MO',
        },
        index: true,
        maxLength: 500,
      },
      ...ownerFields(options),
      {
        name: 'closesClassOf',
        type: 'text',
        access: secretField,
        disableDuplicate: true,
        hidden: true,
      },
    ],
    layout: { tabDetails: ['reason reasonType', 'startTime endTime', OWNER_ROW, 'rrule'] },
    hooks: {
      beforeChange: [
        requireOwn('resource', 'resources', { required: true }),
        validateOwner({ required: false }),
        validateTimes,
      ],
    },
  })
