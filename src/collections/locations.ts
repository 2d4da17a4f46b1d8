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
import { findRows } from '../store/findRows.js'
import { holidayCodes } from '../store/timetable/holidays.js'
import { adjust } from './adjust.js'
import { nameField, row } from './fields/basicFields.js'
import { bookingWindowFields } from './fields/bookingWindowFields.js'
import { zoneField } from './fields/timeFields.js'
import { preventDelete } from './preventDelete.js'

const pick = (codes: string[], typed: string): string | undefined =>
  codes.find((code) => code.toLowerCase() === typed.trim().toLowerCase())

const validateHolidays: CollectionBeforeChangeHook<LocationRow> = async ({ data }) => {
  const { holidayCountry, holidayRegion } = data
  if (isBlank(holidayCountry)) {
    if (!isBlank(holidayRegion)) throw invalid('holidayCountry', "Enter the region's country too.")
    return { ...data, holidayCountry: null, holidayRegion: null }
  }
  const country = pick(await holidayCodes(), String(holidayCountry))
  if (!country)
    throw invalid('holidayCountry', 'Enter a two-letter country code, such as DE or US.')
  if (isBlank(holidayRegion)) return { ...data, holidayCountry: country, holidayRegion: null }

  const regions = await holidayCodes(country)
  const region = pick(regions, String(holidayRegion).replace(new RegExp(`^${country}-`, 'i'), ''))
  if (!region) {
    throw invalid(
      'holidayRegion',
      `The regions of ${country} are: ${regions.join(', ') || 'none'}.`,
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
  if (!data.primary) return
  const where = { id: { not_equals: doc.id }, primary: { equals: true } }
  for (const { id } of await findRows(req, collection.slug, { where })) {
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
    admin: { defaultColumns: ['name', 'timezone', 'primary'], useAsTitle: 'name' },
    fields: [
      nameField(),
      { name: 'address', type: 'textarea' },
      row(
        zoneField("Empty: the site's."),
        {
          name: 'holidayCountry',
          type: 'text',
          admin: { description: "Closed on this country's public holidays.", placeholder: 'DE' },
        },
        { name: 'holidayRegion', type: 'text', admin: { placeholder: 'BY' } },
      ),
      bookingWindowFields(),
      {
        name: 'primary',
        type: 'checkbox',
        admin: { description: 'Resources with no location are here.', position: 'sidebar' },
        defaultValue: false,
      },
    ],
    hooks: {
      afterChange: [keepOnePrimary],
      beforeChange: [validateHolidays],
      beforeDelete: [
        preventDelete(
          'location',
          {
            resources: ['location'],
            groups: ['location'],
            schedules: ['location'],
            blocks: ['location'],
          },
          'Move or delete those first.',
        ),
      ],
    },
    labels: { plural: 'Locations', singular: 'Location' },
  })
