// Compiled against the types that Payload generates: the least that each collection needs.
import type { Payload } from 'payload'

export async function createEach(payload: Payload, id: number) {
  const [name, startTime, endTime] = ['Name', '2030-06-11T10:00Z', '2030-06-11T11:00Z']
  const service = await payload.create({ collection: 'services', data: { duration: 30, name } })
  await payload.create({
    collection: 'services',
    data: { duration: 30, name, questions: [{ label: name }] },
  })
  const resource = await payload.create({ collection: 'resources', data: { name } })
  await payload.create({ collection: 'schedules', data: { name, resource: id } })
  await payload.create({ collection: 'reservation-locations', data: { name } })
  await payload.create({ collection: 'reservation-groups', data: { name } })
  await payload.create({ collection: 'reservation-blocks', data: { endTime, startTime } })
  await payload.create({
    collection: 'reservation-policies',
    data: { name, rules: [{ days: ['mon'] }] },
  })
  await payload.create({
    collection: 'reservations',
    data: { items: [{ resource: id }], resource: id, service: id, startTime },
  })
  await payload.create({
    collection: 'customers',
    data: { email: 'a@example.com', firstName: name, lastName: name, password: name },
  })

  // @ts-expect-error A field with no default is still required.
  await payload.create({ collection: 'services', data: { name } })
  // @ts-expect-error One with a default may be left out, but not emptied.
  await payload.create({ collection: 'resources', data: { name, quantity: null } })

  const quantity: number = resource.quantity ?? 1
  return [quantity, service.durationType === 'full-day']
}
