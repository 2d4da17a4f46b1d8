import { createClient } from '@libsql/client'
import { build } from 'esbuild'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'

import { readCalendar } from '../fakes/mailServer.js'
import { serve } from '../fakes/serve.js'
import { seriousFindings } from './browser.js'
import { DAY, dayOf, fillIn, finish, openDay, press } from './steps.js'
import { useDemo } from './useDemo.js'

const demo = await useDemo()
const { api, mail } = demo

const BERLIN = { timezoneId: 'Europe/Berlin' }
const passesAxe = async (page: Page) => expect(await seriousFindings(page, '.rsv')).toEqual([])
const bookingsOf = async (service) =>
  (await api('GET', `/reservations?depth=0&sort=createdAt&where[service][equals]=${service}`)).docs

async function reachTimes(name: string, options = {}, address = '/') {
  const visit = await demo.visit(address, { ...BERLIN, ...options })
  await press(visit.page, new RegExp(`^${name}`))
  await openDay(visit.page)
  return visit
}

it("a guest books, and moves and cancels by the email's link", async () => {
  const questions = [
    { choices: 'Light\nFirm', label: 'Pressure', required: true, type: 'choice' },
    { label: 'First visit', type: 'checkbox' },
  ]
  const { resourceNamed, service } = await demo.offer('Shiatsu', { questions })
  await resourceNamed('Second room')
  const { page } = await demo.visit('/', BERLIN)
  await page.getByText('Shiatsu').waitFor()
  await passesAxe(page)
  await press(page, /^Shiatsu/)
  await press(page, /^Anyone/)
  await openDay(page, dayOf(9))
  await page.keyboard.press('ArrowRight')
  await passesAxe(page)
  await press(page, '10:00 AM')
  await page.getByText(/Held for you \((10:00|9:5\d)/).waitFor()
  await fillIn(page, 'Ola')
  await page.getByLabel('Pressure').selectOption('Firm')
  await page.getByLabel('First visit').check()
  await page.getByLabel('Phone').fill('030 1234')
  await passesAxe(page)
  await finish(page)
  await passesAxe(page)

  const [booking] = await bookingsOf(service)
  expect(booking.answers.map(({ value }) => value)).toEqual(['Firm', true])
  await expect.poll(() => mail.to('ola@example.com')).toHaveLength(1)
  const [{ events, text }] = mail.to('ola@example.com')
  expect(text).toMatch(/ 10 \w+ \d+.*10:00/)
  const file = decodeURIComponent(
    (await page.getByText('Add to calendar').getAttribute('href')).split(',')[1],
  )
  const { end, start, summary, uid } = events[0]
  expect(readCalendar(file).events).toMatchObject([{ end, start, summary, uid }])

  const staff = await demo.visit(
    `/admin/collections/reservations?view=day&date=${DAY}&service=${service}`,
    { token: demo.token },
  )
  await staff.page.locator('.reserve-event').click()
  await staff.page.locator('.reserve-detail-row', { hasText: /Pressure\s*Firm/ }).waitFor()

  const link = text.match(/http:\S+/)[0]
  expect((await fetch(link, { method: 'HEAD' })).status).toBe(200)
  const { page: manage } = await demo.visit(link, {
    ...BERLIN,
    colorScheme: 'dark',
    viewport: { height: 800, width: 360 },
  })
  await manage.getByText('awaiting confirmation').waitFor()
  expect(await bookingsOf(service)).toEqual([booking])
  await passesAxe(manage)
  await press(manage, 'Move booking')
  await manage.locator(`[data-day="${DAY}"]`).waitFor()
  await passesAxe(manage)
  expect(await manage.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  await press(manage, '2:00 PM')
  await press(manage, /^Move to/)
  await manage.locator('.rsv-summary', { hasText: '2:00 – 3:00 PM' }).waitFor()
  await press(manage, 'Cancel booking')
  await manage.getByLabel('Reason').fill('Away')
  await press(manage, 'Cancel booking')
  await manage.getByText('Cancelled', { exact: true }).waitFor()
  expect(await bookingsOf(service)).toMatchObject([
    { cancellationReason: 'Away', status: 'cancelled' },
  ])
  await expect
    .poll(() => mail.to('ola@example.com').map(({ method }) => method))
    .toEqual(['REQUEST', 'REQUEST', 'CANCEL'])

  const stranger = await demo.visit(`${link}0`)
  await stranger.page.getByText('This link does not lead to a booking').waitFor()
  stranger.expectRefusal(403)
})

it('two visitors race for one slot, and the loser is offered the nearest', async () => {
  const { service } = await demo.offer('Sauna')
  const visits = [await reachTimes('Sauna'), await reachTimes('Sauna')]
  await Promise.all(visits.map(({ page }) => press(page, '11:00 AM')))
  const texts = await Promise.all(
    visits.map(({ page }) => page.getByText(/Held for you|These are the nearest/).textContent()),
  )
  const [winner, loser] = texts[0].startsWith('Held') ? visits : visits.toReversed()
  loser.expectRefusal(409)
  expect(await loser.page.locator('.rsv-alert .rsv-button').allTextContents()).toEqual(
    ['9:00 – 10:00', '10:00 – 11:00', '12:00 – 1:00'].map((time) => expect.stringContaining(time)),
  )
  await passesAxe(loser.page)

  await press(loser.page, /12:00 – 1:00/)
  for (const [index, { page }] of [winner, loser].entries()) {
    await fillIn(page, `Racer${index}`)
    await finish(page)
  }
  expect(new Set((await bookingsOf(service)).map(({ startTime }) => startTime)).size).toBe(2)
})

it('a hold lapses, the slot goes, and what was typed stays', async () => {
  const { resource, service } = await demo.offer('Reiki')
  const { expectRefusal, page } = await reachTimes('Reiki')
  await page.clock.install()
  await press(page, '9:00 AM')
  await page.getByText('Held for you').waitFor()
  await fillIn(page, 'Slow')

  await page.clock.fastForward('10:01')
  const database = createClient({ url: demo.database.url })
  await database.execute("update reservation_holds set expires_at = '2020-01-01T00:00:00.000Z'")
  database.close()
  await page.getByText('Your hold has run out').waitFor()
  await api('POST', '/reserve/book', {
    guest: { name: 'Quick', phone: '1' },
    resource,
    service,
    startTime: `${DAY}T09:00`,
  })
  await press(page, 'Book')
  await press(page, /10:00 – 11:00/)
  expectRefusal(409)
  await finish(page)
  expect((await bookingsOf(service)).map(({ guest }) => guest.name)).toEqual(['Quick', 'Slow'])
})

it('a visitor across the date line sees their own days, and can switch', async () => {
  const { service } = await demo.offer('Lesson', {}, { timezone: 'Pacific/Kiritimati' })
  const { page } = await reachTimes('Lesson', { timezoneId: 'Pacific/Pago_Pago' })
  await page.getByLabel('Time zone').selectOption('Asia/Tokyo')
  await page.getByRole('button', { name: '4:00 AM' }).waitFor()
  await page.getByLabel('Time zone').selectOption('Pacific/Pago_Pago')
  await press(page, '8:00 AM')
  await fillIn(page, 'Tala')
  await finish(page)
  // 09:00 on the 11th where the lesson is.
  expect(await bookingsOf(service)).toMatchObject([
    { startTime: `${DAY}T19:00:00.000Z`, timezone: 'Pacific/Pago_Pago' },
  ])
})

it('a customer signs in, books nights for a party, and is told of a limit', async () => {
  const stay = {
    allowGuestBooking: 'disabled',
    bookingLimit: 1,
    durationType: 'full-day',
    maxDays: 5,
  }
  const { service } = await demo.offer('Cabin', stay, { capacityMode: 'per-guest', quantity: 4 })
  const { page } = await reachTimes('Cabin', { timezoneId: 'Pacific/Honolulu' })
  await page.getByLabel('Guests').selectOption('3')
  await page.getByLabel('Nights').selectOption({ label: '2' })
  await page.locator(`[data-day="${DAY}"] button`).click()
  await page.getByLabel('Email').fill('customer@example.com')
  await page.getByLabel('Password').fill('demo')
  await press(page, 'Sign in')
  await page.getByText('Booking as Demo Customer').waitFor()
  await finish(page)
  const [{ customer, endTime, guestCount }] = await bookingsOf(service)
  expect([typeof customer, endTime.slice(0, 10), guestCount]).toEqual(['number', dayOf(11), 3])

  await press(page, 'Make another booking')
  await press(page, /^Cabin/)
  await page.getByText('You have 1 of the 1 bookings').waitFor()
})

it('works from another origin, with its own words and colour', async () => {
  const { service } = await demo.offer('Studio', { durationType: 'flexible' })
  const props = { baseUrl: `${demo.origin}/api`, service, strings: { details: 'Who is coming?' } }
  const contents = `
    import { createElement } from 'react'
    import { createRoot } from 'react-dom/client'
    import { BookingWidget } from 'payload-plugin-reserve/react'
    createRoot(document.querySelector('main')).render(createElement(BookingWidget, ${JSON.stringify(props)}))`
  const { outputFiles } = await build({
    bundle: true,
    minify: true,
    stdin: { contents, resolveDir: '.' },
    write: false,
  })
  const html =
    '<!doctype html><link rel="icon" href="data:,"><main style="--reserve-color: navy"></main><script src="/app.js"></script>'
  const site = await serve(({ url }, response) =>
    url.pathname === '/'
      ? response.setHeader('content-type', 'text/html; charset=utf-8').end(html)
      : response.end(outputFiles[0].text),
  )

  const { page } = await demo.visit(site.origin, BERLIN)
  await page.getByLabel('Length').selectOption('120')
  await openDay(page)
  await press(page, '3:00 PM')
  await page.getByText('Who is coming?').waitFor()
  expect(
    await page.locator('.rsv-primary').evaluate((each) => getComputedStyle(each).backgroundColor),
  ).toBe('rgb(0, 0, 128)')
  await fillIn(page, 'Far')
  await finish(page)
  const [{ endTime, startTime }] = await bookingsOf(service)
  expect(Date.parse(endTime) - Date.parse(startTime)).toBe(7_200_000)
  site.close()
})
