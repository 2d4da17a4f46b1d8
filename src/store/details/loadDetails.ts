import type { CollectionSlug, PayloadRequest, Where } from 'payload'

import type { Zone } from '../../engine/time/Zone.js'
import type { DurationType, Id, Part } from '../../engine/types.js'
import type { BookingFields, ReservationFields } from '../rows.js'

import { distinctParts, partsOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { toDraft } from '../bookings/toDraft.js'
import { loadCatalog } from '../catalog/loadCatalog.js'
import { fieldsNamed } from '../reading/findSettings.js'
import { nameOf, textOf } from './nameOf.js'

type Doc = Record<string, unknown>

export type Person = { email?: string; name: string; phone?: string }

export type ResourceDetails = {
  address?: string
  email?: string
  location?: string
  name: string
  zone: Zone
}

/** What people are told about bookings: names and addresses in place of ids. */
export type Details = {
  bookerOf: (booking: ReservationFields) => Person
  partsOf: (booking: BookingFields) => Part[]
  resource: (id: Id) => ResourceDetails
  service: (id: Id) => {
    description?: string
    durationType: DurationType
    name: string
    staffOnly?: boolean
  }
}

/** Through the Local API, so that localized and computed fields read as they do elsewhere. */
async function findDocs(
  req: PayloadRequest,
  collection: CollectionSlug,
  ids: Id[],
  fields: string[],
): Promise<Map<Id, Doc>> {
  if (ids.length === 0) return new Map()
  const where: Where = { id: { in: [...new Set(ids)] } }
  const select = fieldsNamed(...fields)
  const query = { collection, depth: 0, joins: false, pagination: false, req, select } as const
  const { docs } = await req.payload.find({ ...query, where })
  return new Map(docs.map((doc) => [doc.id, doc]))
}

export async function loadDetails(
  req: PayloadRequest,
  bookings: ReservationFields[],
): Promise<Details> {
  const { slugs, zone } = optionsOf(req)
  const entries = bookings.flatMap((booking) => [booking, ...(booking.items ?? [])])
  const wanted = {
    resources: [...new Set(entries.flatMap(({ resource }) => resource ?? []))],
    services: [...new Set(entries.flatMap(({ service }) => service ?? []))],
  }
  const catalog = await loadCatalog(req, wanted)
  const placeIds = [...catalog.resources.values()].flatMap(({ location }) => location?.id ?? [])
  const customerIds = bookings.flatMap(({ customer }) => customer ?? [])

  const services = await findDocs(req, slugs.services, wanted.services, ['description', 'name'])
  const resources = await findDocs(req, slugs.resources, wanted.resources, ['email', 'name'])
  const places = await findDocs(req, slugs.locations, placeIds, ['address', 'name'])
  const customers = await findDocs(req, slugs.customers, customerIds, [
    'email',
    'firstName',
    'lastName',
    'name',
    'phone',
  ])

  return {
    bookerOf({ customer, guest }) {
      const person = (customer && customers.get(customer)) || guest || {}
      return { email: textOf(person.email), name: nameOf(person), phone: textOf(person.phone) }
    },
    partsOf: (booking) => distinctParts(partsOf(toDraft(booking), catalog)),
    resource(id) {
      const [doc, resource] = [resources.get(id), catalog.resources.get(id)]
      const place = resource?.location && places.get(resource.location.id)
      return {
        address: textOf(place?.address),
        email: textOf(doc?.email),
        location: textOf(place?.name),
        name: textOf(doc?.name) ?? '',
        zone: resource?.zone ?? zone,
      }
    },
    service: (id) => ({
      durationType: catalog.services.get(id)?.durationType ?? 'fixed',
      description: textOf(services.get(id)?.description),
      name: textOf(services.get(id)?.name) ?? '',
      staffOnly: catalog.services.get(id)?.staffOnly,
    }),
  }
}

export const placeNameOf = ({ address, location }: ResourceDetails): string =>
  [location, address?.replace(/\s*\n\s*/g, ', ')].filter(Boolean).join(', ')
