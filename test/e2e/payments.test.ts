import { createClient } from '@libsql/client'
import { expect, it } from 'vitest'

import { seriousFindings } from './browser.js'
import { DAY, fillIn, openDay, press } from './steps.js'
import { useDemo } from './useDemo.js'

const demo = await useDemo()
const { api, mail, picture, token } = demo

const PHONE = { timezoneId: 'Europe/Berlin', viewport: { height: 860, width: 390 } }
const bookingsOf = async (service) =>
  (await api('GET', `/reservations?depth=0&where[service][equals]=${service}`)).docs

it('a guest gives up, then pays a deposit and cancels, and staff settle the rest', async () => {
  const { service } = await demo.offer('Facial', {
    depositPercent: 25,
    payment: 'deposit',
    price: 80,
    refundPercent: 50,
  })
  const { page } = await demo.visit('/', PHONE)
  await press(page, /^Facial/)
  await openDay(page)
  await press(page, '10:00 AM')
  await page.getByText(/Total: €80.00.*To pay now: €20.00/).waitFor()
  await fillIn(page, 'Pia')
  await page.locator('textarea').fill('Dry skin')
  await picture(page, 'pay-details')
  await press(page, 'Go to payment')
  await page.getByText('No money moves').waitFor()
  await picture(page, 'pay-pretend')

  await page.getByText('Give up').click()
  await page.getByText('Nothing has been paid').waitFor()
  expect([await page.locator('textarea').inputValue(), await bookingsOf(service)]).toEqual([
    'Dry skin',
    [],
  ])
  expect(await seriousFindings(page, '.rsv')).toEqual([])
  await picture(page, 'pay-back')
  await press(page, 'Go to payment')
  await press(page, 'Pretend to pay €20.00')
  await page.getByText(/Paid: €20.00.*Still to pay: €60.00/).waitFor()
  await picture(page, 'pay-done')
  expect(await bookingsOf(service)).toMatchObject([{ guest: { name: 'Pia' }, notes: 'Dry skin' }])
  await press(page, 'Make another booking')
  await page.getByRole('button', { name: /^Facial/ }).waitFor()

  const { page: desk } = await demo.visit(
    `/admin/collections/reservations?view=day&date=${DAY}&service=${service}`,
    { token },
  )
  const shows = (text: RegExp) => desk.locator('.reserve-detail-row', { hasText: text }).waitFor()
  await desk.locator('.reserve-event').click()
  await shows(/Still to pay€60.00/)
  await press(desk, 'Paid at the desk')
  await desk.getByLabel('Amount').fill('12.5')
  await desk.keyboard.press('Enter')
  await shows(/Still to pay€47.50/)

  await expect.poll(() => mail.to('pia@example.com')).toHaveLength(1)
  const { page: manage } = await demo.visit(
    mail.to('pia@example.com')[0].text.match(/http:\S+/)[0],
    PHONE,
  )
  await press(manage, 'Cancel booking')
  await manage.getByText('you get €10.00 back').waitFor()
  await picture(manage, 'pay-cancel')
  await press(manage, 'Cancel booking')
  await manage.getByText('Refunded: €10.00').waitFor()

  await shows(/Refunded€10.00/)
  await press(desk, 'Refund')
  await desk.getByLabel('Amount').fill('10')
  await desk.keyboard.press('Enter')
  await shows(/Refunded€20.00/)
  expect(await seriousFindings(desk, '.reserve-drawer section')).toEqual([])
  await picture(desk, 'pay-drawer')
  await desk.goto(`${demo.origin}/admin/collections/reservation-payments`)
  await desk.getByText('€12.50').waitFor()
  await picture(desk, 'pay-list')
  await desk.goto(`${demo.origin}/admin/collections/services/${service}`)
  await press(desk, 'Price')
  await desk.locator('#field-depositPercent').waitFor()
  await picture(desk, 'pay-service')
})

it('an offer for a paid service leads to the checkout, and staff are shown a refund that has failed', async () => {
  const { resource, service } = await demo.offer('Float', {
    payment: 'full',
    price: 50,
    waitlist: true,
  })
  const slot = { resource, service, startTime: `${DAY}T10:00` }
  const { id } = await api('POST', '/reserve/book', {
    ...slot,
    guest: { name: 'First', phone: '030 1' },
  })
  await api('POST', '/reserve/waitlist', {
    ...slot,
    guest: { email: 'next@example.com', name: 'Next' },
  })
  await api('POST', '/reserve/cancel', { reservationId: id })
  await expect.poll(() => mail.to('next@example.com')).toHaveLength(1)
  const { page } = await demo.visit(mail.to('next@example.com')[0].text.match(/http:\S+/)[0], PHONE)
  await press(page, 'Go to payment')
  await press(page, 'Pretend to pay €50.00')
  await page.getByText('Paid: €50.00').waitFor()

  const [booking] = await bookingsOf(service)
  const refund = await api('POST', '/reserve/refund', { reservationId: booking.id })
  const database = createClient({ url: demo.database.url })
  await database.execute({
    args: [refund.id],
    sql: "update reservation_payments set status = 'failed', needs_attention = 1, failure = 'The card has expired.' where id = ?",
  })
  database.close()
  const { page: desk } = await demo.visit('/admin/collections/reservations', { token })
  const notice = desk.getByRole('alert').filter({ hasText: 'The card has expired.' })
  await notice.waitFor()
  await picture(desk, 'pay-failed')
  await notice.getByRole('button', { name: 'Dismiss' }).click()
  await notice.waitFor({ state: 'detached' })
})
