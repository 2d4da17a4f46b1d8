import { afterAll, expect, it } from 'vitest'

import { serveOtherSite } from '../../dev/otherSite/serve.js'
import { seriousFindings } from './browser.js'
import { DAY, dayOf, fillIn, finish, openDay, press } from './steps.js'
import { useDemo } from './useDemo.js'

const demo = await useDemo()
const { api } = demo
const other = await serveOtherSite(demo.origin)
afterAll(other.close)

const BERLIN = { timezoneId: 'Europe/Berlin' }
const bookingsOf = async (service) =>
  (await api('GET', `/reservations?depth=0&sort=startTime&where[service][equals]=${service}`)).docs

it('books from a plain page on another origin, apart from its styles and within its policy', async () => {
  const { service } = await demo.offer('Shave')
  const { page } = await demo.visit(other.origin, BERLIN)
  const widget = page.locator('reserve-booking')
  await press(widget, /^Shave/)
  await openDay(page)
  await press(widget, '10:00 AM')
  await fillIn(widget, 'Plain')
  await demo.picture(page, 'embed')
  const look = await widget
    .getByLabel('Name')
    .evaluate((input) =>
      (({ backgroundColor, color, letterSpacing, textTransform }) => [
        backgroundColor,
        color,
        letterSpacing,
        textTransform,
      ])(getComputedStyle(input)),
    )
  expect(look).toEqual(['rgb(255, 255, 255)', 'rgb(29, 29, 27)', 'normal', 'none'])
  await finish(widget)
  expect(await page.locator('#booked').textContent()).toBe(
    `Booked: ${(await bookingsOf(service))[0].bookingCode}`,
  )

  const asked = []
  page.on('request', (request) => request.url().includes('/embed') && asked.push(request.url()))
  await widget.evaluate((element) => element.setAttribute('locale', 'de'))
  await widget.getByText('Vielen Dank').waitFor()
  expect(asked).toEqual([`${demo.origin}/api/reserve/embed/de.json`])
})

it('opens one dialog for a payer who comes back, and tells the page once', async () => {
  const offer = await demo.offer('Wax', { payment: 'full', price: 30 })
  const { page } = await demo.visit('/', BERLIN)
  await press(page, /^Wax/)
  await openDay(page)
  await press(page, '10:00 AM')
  await fillIn(page, 'Payer')
  await press(page, 'Go to payment')
  await press(page, 'Pretend to pay €30.00')
  await page.getByText('Paid: €30.00').waitFor()

  await page.goto(other.origin + new URL(page.url()).hash)
  const [{ bookingCode }] = await bookingsOf(offer.service)
  await page.getByText(`Booked: ${bookingCode}`).waitFor()
  await page.reload()
  await page.evaluate(() =>
    document.querySelector('main').append(
      ...[1, 2].map(() => {
        const element = document.createElement('reserve-booking')
        element.setAttribute('button', 'Book')
        return element
      }),
    ),
  )
  await page.locator('dialog').getByText('Paid: €30.00').waitFor()
  expect([
    await page.locator('dialog').count(),
    await page.locator('#booked').textContent(),
  ]).toEqual([1, ''])
})

it('signs up behind a button, books a class as that customer, and resets the password by a code', async () => {
  await demo.offer('Pilates', { classSize: 3 })
  const { expectRefusal, page } = await demo.visit(other.origin, BERLIN)
  const [own, classes] = [page.locator('reserve-manage'), page.locator('reserve-classes')]
  await press(own, 'Your bookings')
  await press(own, 'Create an account')
  for (const [label, text] of [
    ['First name', 'Ira'],
    ['Last name', 'New'],
    ['Email', 'ira@example.com'],
    ['New password', 'first-password'],
  ])
    await own.getByLabel(label).fill(text)
  await page.keyboard.press('Enter')
  await own.getByText('There are none.').waitFor()
  await press(own, 'Close')

  await page.reload()
  await press(classes, 'Next week')
  await classes
    .getByRole('button', { name: /Pilates.*3 left/ })
    .first()
    .click()
  await classes.getByText('Booking as Ira New').waitFor()
  await finish(classes)
  await press(classes, 'Make another booking')
  await classes.getByRole('button', { name: /Pilates.*2 left/ }).waitFor()

  await press(own, 'Your bookings')
  await own.getByText('Pilates', { exact: true }).waitFor()
  await demo.picture(page, 'embed-popup')
  await press(own, 'Sign out')
  await own.getByLabel('Email').fill('ira@example.com')
  await own.getByLabel('Password').fill('wrong')
  await press(own, 'Sign in')
  await own.getByRole('alert').waitFor()
  expectRefusal(401)
  await press(own, 'Forgot your password?')
  await press(own, 'Send me a code')
  const code = () =>
    demo.mail
      .to('ira@example.com')
      .map(({ html }) => /<code>(\w+)/.exec(html)?.[1])
      .find(Boolean)
  await expect.poll(code).toBeTruthy()
  await own.getByLabel('Code from the email').fill(code())
  await own.getByLabel('New password').fill('second-password')
  await press(own, 'Set the password')
  await own.getByText('Pilates', { exact: true }).waitFor()
})

it('books a series, and moves, cancels and books again from the customer’s own page', async () => {
  const offer = await demo.offer('Tuition', { maxOccurrences: 4, price: 10 })
  const login = { email: 'regular@example.com', password: 'forgotten' }
  await api('POST', '/customers', { ...login, firstName: 'Reg', lastName: 'Ular' })
  await api('POST', '/reserve/book', {
    ...offer,
    guest: { name: 'Other', phone: '1' },
    startTime: `${dayOf(17)}T10:00`,
  })

  const { page } = await demo.visit('/account', BERLIN)
  await press(page, 'Forgot your password?')
  await page.getByLabel('Email').fill(login.email)
  await press(page, 'Send me a code')
  await expect.poll(() => demo.mail.to(login.email)).toHaveLength(1)
  await page.goto(/href="([^"]+)"/.exec(demo.mail.to(login.email)[0].html)[1])
  await page.getByRole('heading', { name: 'New password' }).waitFor()
  await page.getByLabel('New password').fill('remembered')
  await press(page, 'Set the password')
  await page.getByText('There are none.').waitFor()

  await page.goto(demo.origin)
  await press(page, /^Tuition/)
  await openDay(page)
  await press(page, '10:00 AM')
  await page.getByText('Held for you').waitFor()
  await page.getByLabel('Repeat').selectOption({ label: 'Every week' })
  await page.getByText('Not available, and left out').waitFor()
  await demo.picture(page, 'widget-series')
  await finish(page)
  await page.getByText('Total: €30.00').waitFor()
  const own = async () => (await bookingsOf(offer.service)).filter(({ seriesId }) => seriesId)
  expect(await own()).toHaveLength(3)

  await page.goto(`${demo.origin}/account`)
  await page.getByText('More dates in this series: 2').click()
  await demo.picture(page, 'my-bookings')
  expect(await seriousFindings(page, '.rsv')).toEqual([])
  await page.getByRole('button', { name: 'Move booking' }).nth(1).click()
  await press(page, '2:00 PM')
  await page.getByLabel('Which dates?').selectOption('following')
  await press(page, /^Move to/)
  await page.getByText('has been moved').waitFor()
  const hours = (await own()).map(({ startTime }) =>
    new Date(startTime).toLocaleString('en-GB', { hour: 'numeric', timeZone: 'Europe/Berlin' }),
  )
  expect(hours).toEqual(['10', '14', '14'])

  await press(page, 'Cancel booking')
  await page.getByLabel('Which dates?').selectOption('all')
  await press(page, 'Cancel booking')
  await page.getByText('Cancelled', { exact: true }).waitFor()
  await press(page, 'Back')
  await press(page, 'Past')
  await page.getByRole('button', { name: 'Book again' }).first().click()
  await openDay(page)
  await press(page, '9:00 AM')
  await finish(page)
  expect(
    (await bookingsOf(offer.service)).filter(
      ({ customer, status }) => customer && status !== 'cancelled',
    ),
  ).toHaveLength(1)
})

it('keeps a customer’s page up to date with a booking beside it, a payment and an offer', async () => {
  const offer = await demo.offer('Sauna', { price: 40, waitlist: true })
  const login = { email: 'sauna@example.com', password: 'only-for-tests' }
  const { id: customer } = await api('POST', '/customers', {
    ...login,
    firstName: 'Sol',
    lastName: 'Berg',
  })
  const slot = { ...offer, startTime: `${dayOf(12)}T10:00` }
  const first = await api('POST', '/reserve/book', { ...slot, guest: { name: 'Al', phone: '1' } })
  await api('POST', '/reserve/waitlist', { ...slot, customer })

  const { page } = await demo.visit(other.origin, BERLIN)
  const [own, widget] = [page.locator('reserve-manage'), page.locator('reserve-booking')]
  await own.evaluate((element) => element.removeAttribute('button'))
  await own.getByLabel('Email').fill(login.email)
  await own.getByLabel('Password').fill(login.password)
  await press(own, 'Sign in')
  await own.getByText('You are on the waitlist').waitFor()

  await press(widget, /^Sauna/)
  await openDay(page)
  await press(widget, '2:00 PM')
  await widget.getByText('Booking as Sol Berg').waitFor()
  await finish(widget)
  await own.getByText('2:00 – 3:00 PM').waitFor()

  const [{ id: reservationId }] = await bookingsOf(offer.service)
  await api('POST', '/reserve/payments/desk', { amount: 1500, reservationId })
  await api('POST', '/reserve/cancel', { reservationId: first.id })
  await expect
    .poll(() => demo.mail.to(login.email).map(({ text }) => text))
    .toContainEqual(expect.stringContaining('10:00'))
  await press(own, 'Past')
  await own.getByText('There are none.').waitFor()
  await press(own, 'To come')
  await own.getByText(/Paid: €15.00.*Still to pay: €25.00/).waitFor()
  await own.getByText(/ · Paid: €15.00$/).waitFor()
  await own.scrollIntoViewIfNeeded()
  await demo.picture(page, 'my-payments')

  await press(own, 'A place is free for you')
  await press(own, 'Take the place')
  await own.getByText('Thank you').waitFor()
  await press(own, 'Back')
  await own.getByText('10:00 – 11:00 AM').waitFor()
  await expect.poll(() => own.getByRole('button', { name: 'Cancel booking' }).count()).toBe(2)
})

it('books two services in a row', async () => {
  const { id: gloss } = await api('POST', '/services', { duration: 30, name: 'Gloss', price: 15 })
  const { resource, service } = await demo.offer('Trim', { bufferTimeAfter: 15, price: 20 })
  await api('PATCH', `/resources/${resource}`, { services: [service, gloss] })
  const { page } = await demo.visit('/', { ...BERLIN, viewport: { height: 800, width: 390 } })
  await press(page, /^Trim/)
  await page.getByLabel('Add another service').selectOption({ label: 'Gloss' })
  await openDay(page)
  await demo.picture(page, 'in-a-row')
  expect(await page.locator('.rsv-times button').last().textContent()).toBe('3:00 PM')
  await press(page, '10:00 AM')
  await page.getByText('Total: €35.00').waitFor()
  await fillIn(page, 'Both')
  await finish(page)
  await page.getByText('11:15 AM – 11:45 AM').waitFor()
  expect(await bookingsOf(service)).toMatchObject([
    {
      items: [{ service: gloss }],
      quote: { total: 3500 },
      startTime: expect.stringContaining(DAY),
    },
  ])
})

it('shows a week of classes with no serious finding', async () => {
  const { page } = await demo.visit('/classes', BERLIN)
  await page.locator('.rsv-week .rsv-card').first().waitFor()
  await demo.picture(page, 'timetable')
  expect(await seriousFindings(page, '.rsv')).toEqual([])
})
