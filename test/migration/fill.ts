import { weekly } from '../support/weekly.js'

export const at = (clock: string) => `2030-06-11T${clock}:00.000Z`

/** A day at a salon, with every kind of record that payload-reserve has. */
export async function fill({ payload, request }) {
  const create = async (collection, data) => (await payload.create({ collection, data })).id
  const login = { email: 'ada@example.com', password: 'only-for-tests' }
  await create('users', login)
  const customer = await create('customers', {
    ...login,
    firstName: 'Ada',
    lastName: 'Émile',
    notes: 'Regular',
  })
  const service = await create('services', {
    bufferTimeAfter: 15,
    duration: 45,
    name: 'Cut',
    price: 32.5,
  })
  const trim = await create('services', { duration: 15, name: 'Trim' })
  const services = [service, trim]
  const stylist = await create('resources', { name: 'Stylist', services })
  const basin = await create('resources', { name: 'Basin', resourceType: 'equipment', services })
  for (const resource of [stylist, basin]) {
    await create('schedules', {
      name: 'Hours',
      exceptions: [
        {
          date: '2030-06-12T12:00Z',
          endDate: '2030-06-13T12:00Z',
          reason: 'Away',
          type: 'vacation',
        },
      ],
      recurringSlots: weekly('09:00-15:00'),
      resource,
    })
  }
  await create('schedules', {
    name: 'Late opening',
    manualSlots: [{ date: '2030-06-11T12:00Z', endTime: '19:00', startTime: '18:00' }],
    resource: stylist,
    scheduleType: 'manual',
  })

  const offer = { resource: stylist, service }
  const booking = await create('reservations', {
    ...offer,
    customer,
    idempotencyKey: 'order-1',
    items: [
      { endTime: at('09:45'), resource: stylist, startTime: at('09:00') },
      { endTime: at('10:45'), resource: basin, startTime: at('10:00') },
    ],
    notes: 'Line one\nLine two',
    startTime: at('09:00'),
  })
  const guest = { email: 'guest@example.com', name: 'Guest', phone: '+44 20 7946 0000' }
  const guestBooking = await create('reservations', { ...offer, guest, startTime: at('11:00') })
  await payload.update({
    collection: 'reservations',
    data: { cancellationReason: 'Ill', status: 'cancelled' },
    id: await create('reservations', { ...offer, customer, startTime: at('12:00') }),
  })
  const { body } = await request('POST', '/reserve/hold', {
    body: { resource: stylist, service: trim, startTime: at('13:00') },
  })
  const { cancellationToken } = await payload.findByID({
    collection: 'reservations',
    id: guestBooking,
    showHiddenFields: true,
  })
  return {
    basin,
    booking,
    cancellationToken,
    guest,
    guestBooking,
    holdToken: body.token,
    login,
    offer,
    trim,
  }
}
