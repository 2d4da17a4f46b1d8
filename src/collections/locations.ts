import type {
  CollectionAfterChangeHook,
  CollectionBeforeChangeHook,
  CollectionConfig,
} from 'payload'

import type { Options } from '../options/types.js'
import type { LocationRow } from '../store/rows.js'

import { catalogAccess } from '../access/rules.js'
import { isBlank } from '../booking/input/readValues.js'
import { invalid } from '../booking/Refusal.js'
import { reaches } from '../engine/reaches.js'
import { findRows } from '../store/reading/findRows.js'
import { tenantsOf } from '../store/schema/tenants.js'
import { holidayCodes } from '../store/timetable/holidays.js'
import { say } from '../translations/translate.js'
import { adjust } from './adjust.js'
import { nameField } from './fields/basicFields.js'
import { BOOKING_WINDOW_ROW, bookingWindowFields } from './fields/bookingWindowFields.js'
import { currencyFields } from './fields/priceFields.js'
import { zoneField } from './fields/timeFields.js'
import { preventDelete } from './preventDelete.js'

const pick = (codes: string[], typed: string): string | undefined =>
  codes.find((code) => code.toLowerCase() === typed.trim().toLowerCase())

const validateHolidays: CollectionBeforeChangeHook<LocationRow> = async ({ data, req }) => {
  const { holidayCountry, holidayRegion } = data
  if (isBlank(holidayCountry)) {
    if (!isBlank(holidayRegion)) throw invalid('holidayCountry', say(req, 'errorCountry'))
    return { ...data, holidayCountry: null, holidayRegion: null }
  }
  const country = pick(await holidayCodes(), String(holidayCountry))
  if (!country) throw invalid('holidayCountry', say(req, 'errorCountry'))
  if (isBlank(holidayRegion)) return { ...data, holidayCountry: country, holidayRegion: null }

  const regions = await holidayCodes(country)
  const region = pick(regions, String(holidayRegion).replace(new RegExp(`^${country}-`, 'i'), ''))
  if (!region) {
    throw invalid(
      'holidayRegion',
      say(req, 'errorRegion', { country, list: regions.join(', ') || '–' }),
    )
  }
  return { ...data, holidayCountry: country, holidayRegion: region }
}

const keepOnePrimary: CollectionAfterChangeHook<LocationRow> = async ({
  collection,
  data,
  doc,
  req,
}) => {
  if (!data.primary || (data as { _status?: unknown })._status === 'draft') return
  const where = { id: { not_equals: doc.id }, primary: { equals: true } }
  const tenants = tenantsOf(req, collection.slug, { ...doc, ...data })
  for (const { id, ...other } of await findRows(req, collection.slug, { where })) {
    if (!reaches(tenantsOf(req, collection.slug, other), tenants)) continue
    await req.payload.update({
      collection: collection.slug,
      data: { primary: false },
      depth: 0,
      id,
      req,
    })
  }
}

export const locations = (options: Options): CollectionConfig =>
  adjust('locations', options, {
    access: catalogAccess,
    admin: { defaultColumns: ['name', 'address', 'timezone', 'primary'], useAsTitle: 'name' },
    fields: [
      nameField(),
      { name: 'address', type: 'textarea' },
      zoneField(),
      ...currencyFields(options),
      {
        name: 'holidayCountry',
        type: 'text',
        admin: { placeholder: 'DE' },
      },
      { name: 'holidayRegion', type: 'text', admin: { placeholder: 'BY' } },
      ...bookingWindowFields(),
      {
        name: 'primary',
        type: 'checkbox',
        admin: { position: 'sidebar' },
        defaultValue: false,
      },
    ],
    layout: {
      tabDetails: [
        'name timezone currency',
        'address',
        'holidayCountry holidayRegion',
        BOOKING_WINDOW_ROW,
      ],
    },
    hooks: {
      afterChange: [keepOnePrimary],
      beforeChange: [validateHolidays],
      beforeDelete: [
        preventDelete({
          resources: ['location'],
          groups: ['location'],
          schedules: ['location'],
          blocks: ['location'],
        }),
      ],
    },
  })
