import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Block, Catalog, Id, Owner, Timetable } from '../../engine/types.js'
import type { SettingsQuery } from '../reading/SettingsQuery.js'
import type { BlockRow, ScheduleRow } from '../rows.js'

import { covers } from '../../engine/intervals.js'
import { utcDayOf } from '../../engine/time/day.js'
import { parseRecurrence } from '../../engine/time/recurrence.js'
import { MAX_BUFFER } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { perConfig } from '../../options/perConfig.js'
import { fieldsNamed, findAllSettings } from '../reading/findSettings.js'
import { selectTenant, tenantsOf } from '../schema/tenants.js'
import { loadHolidays } from './holidays.js'
import { OWNER_KINDS, toOwner, toSchedule } from './toSchedule.js'

/** A holiday that began last year may run on into this one. */
const HOLIDAY_REACH = 14

const BLOCK_FIELDS = fieldsNamed(...OWNER_KINDS, 'closesClassOf', 'endTime', 'rrule', 'startTime')
const SCHEDULE_FIELDS = {
  ...fieldsNamed(...OWNER_KINDS, 'scheduleType'),
  dateOverrides: fieldsNamed('date', 'endTime', 'startTime'),
  exceptions: fieldsNamed('date', 'endDate'),
  manualSlots: fieldsNamed('date', 'endTime', 'startTime'),
  recurringSlots: fieldsNamed('day', 'endTime', 'startTime'),
}

export function toBlock(row: BlockRow): Block {
  const parsed = row.rrule ? parseRecurrence(row.rrule) : undefined
  return {
    closesClassOf: row.closesClassOf ?? undefined,
    end: Date.parse(row.endTime!),
    id: row.id,
    owner: toOwner(row),
    recurrence: parsed && 'rule' in parsed ? parsed : undefined,
    start: Date.parse(row.startTime!),
  }
}

export function ownedBy({ resources, services }: Catalog): Where[] {
  const all = [...resources.values()]
  const ids: Record<(typeof OWNER_KINDS)[number], Id[]> = {
    group: all.flatMap(({ group }) => group ?? []),
    location: all.flatMap(({ location }) => location?.id ?? []),
    resource: [...resources.keys()],
    service: [...services.keys()],
  }
  return OWNER_KINDS.filter((kind) => ids[kind].length > 0).map((kind) => ({
    [kind]: { in: [...new Set(ids[kind])] },
  }))
}

export type TimetableRows = { blocks: BlockRow[]; schedules: ScheduleRow[] }

/** The rows that were read in one statement with a catalogue. They last as long as it does, which is one request. */
export const readAhead = new WeakMap<Catalog, { range: Interval; rows: TimetableRows }>()

const selectionsOf = perConfig((req) => {
  const { slugs } = optionsOf(req)
  return {
    blocks: { ...BLOCK_FIELDS, ...selectTenant(req, slugs.blocks) },
    schedules: { ...SCHEDULE_FIELDS, ...selectTenant(req, slugs.schedules) },
  }
})

export function timetableQueries(
  req: PayloadRequest,
  owned: Where[],
  range: Interval,
): Record<keyof TimetableRows, SettingsQuery> {
  const { slugs } = optionsOf(req)
  const ownerless = { and: OWNER_KINDS.map((kind) => ({ [kind]: { exists: false } })) }
  const from = new Date(range.start - MAX_BUFFER).toISOString()
  const to = new Date(range.end + MAX_BUFFER).toISOString()
  return {
    schedules: {
      collection: slugs.schedules,
      select: selectionsOf(req).schedules,
      where: { and: [{ active: { not_equals: false } }, { or: owned }] },
    },
    blocks: {
      collection: slugs.blocks,
      select: selectionsOf(req).blocks,
      where: {
        and: [
          { or: [...owned, ownerless] },
          { or: [{ endTime: { greater_than: from } }, { rrule: { exists: true } }] },
          { startTime: { less_than: to } },
        ],
      },
    },
  }
}

/** The schedules, blocks and holidays of all four layers, for the catalogue's resources. */
export async function loadTimetable(
  req: PayloadRequest,
  catalog: Catalog,
  range: Interval,
): Promise<Timetable> {
  const { slugs } = optionsOf(req)
  const ahead = readAhead.get(catalog)
  const { blocks, schedules } =
    ahead && covers([ahead.range], range)
      ? ahead.rows
      : await findAllSettings<TimetableRows>(req, timetableQueries(req, ownedBy(catalog), range))

  const days = { from: utcDayOf(range.start) - HOLIDAY_REACH, to: utcDayOf(range.end) + 3 }
  const holidays: Timetable['holidays'] = new Map()
  for (const { location } of catalog.resources.values()) {
    if (!location?.holidayRegion || holidays.has(location.id)) continue
    holidays.set(location.id, await loadHolidays(location.holidayRegion, days))
  }

  // One that has lost its tenant still binds its owner, but does not come to bind everyone.
  function bind<T extends { owner?: Owner }>(
    record: T,
    collection: CollectionSlug,
    row: object,
  ): T {
    const tenants = tenantsOf(req, collection, row)
    return tenants && (tenants.length > 0 || !record.owner) ? { ...record, tenants } : record
  }
  return {
    blocks: blocks.map((row) => bind(toBlock(row), slugs.blocks, row)),
    holidays,
    schedules: schedules.map((row) => bind(toSchedule(row), slugs.schedules, row)),
  }
}
