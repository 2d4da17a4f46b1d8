import { syncIf } from '../../src/calendar-sync/accounts/syncAccount.js'

/** Never contacted: the fakes hand their notifications to the app's router. */
export const SERVER_URL = 'https://booking.example.com'

export const pathOf = (address: string) => address.replace(`${SERVER_URL}/api`, '')

/** Opens a consent page as a browser would, and returns the path that it leads back to. */
export async function consentAt(authUrl: string) {
  const { headers } = await fetch(authUrl, { redirect: 'manual' })
  return pathOf(headers.get('location'))
}

/** Waits for the syncs that the app has started by itself. */
export async function syncsDone({ payload }) {
  const { docs } = await payload.find({
    collection: 'reservation-calendar-accounts',
    pagination: false,
  })
  await Promise.all(docs.map(({ id }) => syncIf({ payload } as never, id)))
}

/** Connects the resource to the account that is signed in at the provider, and syncs once. */
export async function connectCalendar(app, resource, provider: string) {
  const { body } = await app.request('POST', `/reserve/resource/${resource}/externalCalendar`, {
    as: app.staff,
    body: { provider },
  })
  const { headers } = await app.request('GET', await consentAt(body.data.authUrl))
  await syncsDone(app)
  return Object.fromEntries(new URL(headers.get('location')).searchParams)
}
