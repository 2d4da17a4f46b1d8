import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { ReservationFields } from '../../store/rows.js'

import { optionsOf } from '../../options/optionsOf.js'
import { nameOf, textOf } from '../../store/details/nameOf.js'
import { fieldsNamed } from '../../store/reading/findSettings.js'
import { findByIds } from './findByIds.js'

export type Names = {
  booker: { customer?: Id; email?: string; name: string; phone?: string }
  resource: string
  service: string
}

/** Who and what some bookings are for, as far as the caller may read that. */
export async function loadNames(
  { overrideAccess, req }: { overrideAccess: boolean; req: PayloadRequest },
  bookings: ReservationFields[],
): Promise<(booking: ReservationFields) => Names> {
  const read = (
    name: 'customer' | 'resource' | 'service',
    ...fields: string[]
  ): Promise<Map<Id, Record<string, unknown>>> =>
    findByIds(
      req,
      optionsOf(req).slugs[`${name}s`],
      bookings.flatMap((each) => each[name] ?? []),
      fieldsNamed('name', ...fields),
      overrideAccess,
    )
  const customers = await read('customer', 'email', 'firstName', 'lastName', 'phone')
  const [resources, services] = [await read('resource'), await read('service')]

  return ({ customer, guest, resource, service }) => {
    const person = (customer ? customers.get(customer) : guest) ?? {}
    return {
      booker: {
        customer: customer ?? undefined,
        email: textOf(person.email),
        name: nameOf(person),
        phone: textOf(person.phone),
      },
      resource: textOf(resources.get(resource!)?.name) ?? '',
      service: textOf(services.get(service!)?.name) ?? '',
    }
  }
}
