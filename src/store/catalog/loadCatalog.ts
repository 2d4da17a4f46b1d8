import type { PayloadRequest, Where } from 'payload'

import type { Interval } from '../../engine/intervals.js'
import type { Catalog, Id, Location, Resource } from '../../engine/types.js'
import type { LocationRow, ResourceRow, ServiceRow } from '../rows.js'
import type { TimetableRows } from '../timetable/loadTimetable.js'

import { reaches } from '../../engine/reaches.js'
import { Zone } from '../../engine/time/Zone.js'
import { optionsOf } from '../../options/optionsOf.js'
import { perConfig } from '../../options/perConfig.js'
import { fieldsNamed, findAllSettings, findSettings } from '../reading/findSettings.js'
import { hasDrafts, hasTrash } from '../reading/inForce.js'
import { valuesOf } from '../reading/SettingsQuery.js'
import { addedFields } from '../schema/addedFields.js'
import { compareIds } from '../schema/ids.js'
import { loadTenantZones, selectTenant, tenantsOf } from '../schema/tenants.js'
import { readAhead, timetableQueries } from '../timetable/loadTimetable.js'
import { servicesQuery, toServices } from './loadServices.js'
import { toWindow, WINDOW_FIELDS } from './toWindow.js'

type Wanted = {
  /** Reads the hours and blocks of this time as well, which spares `loadTimetable` its own query. */
  around?: Interval
  /** Also every resource that offers one of these services. */
  offering?: Id | Id[]
  resources: Id[]
  services: Id[]
}

const LOCATION_FIELDS = fieldsNamed(
  ...WINDOW_FIELDS,
  'holidayCountry',
  'holidayRegion',
  'primary',
  'timezone',
)
const RESOURCE_FIELDS = fieldsNamed(
  'active',
  'bookingLimit',
  'capacityMode',
  'group',
  'location',
  'quantity',
  'services',
  'timezone',
)

const zoneOr = (name: null | string | undefined, fallback: Zone): Zone =>
  (name && Zone.find(name)) || fallback

function toLocation(row: LocationRow, zone: Zone): Location {
  const { holidayCountry: country, holidayRegion: region } = row
  return {
    holidayRegion: country ? { country, region: region ?? undefined } : undefined,
    id: row.id,
    primary: Boolean(row.primary),
    window: toWindow(row),
    zone: zoneOr(row.timezone, zone),
  }
}

function toResource(
  row: ResourceRow,
  place: LocationRow | undefined,
  zone: Zone,
  tenants?: Id[],
): Resource {
  const location = place && toLocation(place, zone)
  return {
    active: row.active !== false,
    bookingLimit: row.bookingLimit || undefined,
    group: row.group ?? undefined,
    id: row.id,
    location,
    maxPerDay: row.maxBookingsPerDay || undefined,
    perGuest: row.capacityMode === 'per-guest',
    quantity: row.quantity ?? 1,
    services: row.services ?? [],
    tenants,
    zone: zoneOr(row.timezone, location?.zone ?? zone),
  }
}

/** A resource still names a group that is in the trash, or is only a draft. */
async function leaveGroupsThatAreGone(req: PayloadRequest, rows: ResourceRow[]): Promise<void> {
  const { groups } = optionsOf(req).slugs
  const named = rows.flatMap(({ group }) => group ?? [])
  if (named.length === 0 || !(hasTrash(req, groups) || hasDrafts(req, groups))) return
  const found = await findSettings(req, groups, { select: {}, where: { id: { in: named } } })
  for (const row of rows) if (!found.some(({ id }) => id === row.group)) row.group = null
}

const selectionsOf = perConfig((req) => {
  const { slugs } = optionsOf(req)
  return {
    locations: {
      ...LOCATION_FIELDS,
      ...fieldsNamed(...addedFields(req, 'locations', 'currency')),
      ...selectTenant(req, slugs.locations),
    },
    resources: {
      ...RESOURCE_FIELDS,
      ...fieldsNamed(...addedFields(req, 'resources', 'maxBookingsPerDay')),
      ...selectTenant(req, slugs.resources),
    },
  }
})

/** The services, the resources and whatever the services require, in the order of their ids. */
export async function loadCatalog(req: PayloadRequest, wanted: Wanted): Promise<Catalog> {
  const { calendar, currency, slugs, zone } = optionsOf(req)
  const { around } = wanted
  const or: Where[] = [
    { id: { in: wanted.resources } },
    { id: valuesOf('services', 'requiredResources') },
  ]
  if (wanted.offering !== undefined) or.push({ services: { in: [wanted.offering].flat() } })
  const owned: Where[] = [
    { resource: valuesOf('resources') },
    { service: { in: wanted.services } },
    { location: valuesOf('locations') },
    { group: valuesOf('resources', 'group') },
  ]

  const found = await findAllSettings<
    TimetableRows & { locations: LocationRow[]; resources: ResourceRow[]; services: ServiceRow[] }
  >(req, {
    services: servicesQuery(req, wanted.services),
    resources: {
      collection: slugs.resources,
      select: selectionsOf(req).resources,
      where: { or },
    },
    locations: {
      collection: slugs.locations,
      select: selectionsOf(req).locations,
      where: { or: [{ primary: { equals: true } }, { id: valuesOf('resources', 'location') }] },
    },
    ...(around && timetableQueries(req, owned, around)),
  })
  const { locations, resources: rows } = found
  rows.sort((a, b) => compareIds(a.id, b.id))
  const services = await toServices(req, found.services)

  const zones = await loadTenantZones(
    req,
    rows.flatMap((row) => tenantsOf(req, slugs.resources, row) ?? []),
  )
  await leaveGroupsThatAreGone(req, rows)

  const resources = new Map<Id, Resource>()
  for (const row of rows) {
    const tenants = tenantsOf(req, slugs.resources, row)
    const place =
      locations.find(({ id }) => id === row.location) ??
      locations.find(
        (each) => each.primary && reaches(tenantsOf(req, slugs.locations, each), tenants),
      )
    const resource = toResource(row, place, zones.get(tenants?.[0] ?? '') ?? zone, tenants)
    if (currency) resource.currency = place?.currency || currency
    resources.set(row.id, resource)
  }
  for (const service of services.values()) {
    // A reference outlives what is trashed and, on MongoDB, what is deleted.
    service.requiredResources = service.requiredResources.filter((id) => resources.has(id))
  }
  const catalog = { resources, services, weekStartsOn: calendar.weekStartsOn }
  if (around) readAhead.set(catalog, { range: around, rows: found })
  return catalog
}
