import type { Page } from 'playwright-core'
import { describe, expect, it } from 'vitest'

import { seriousFindings } from './browser.js'
import { DAY, dayOf, fillIn, finish, openDay, press } from './steps.js'
import { useDemo } from './useDemo.js'

const demo = await useDemo()
const { api, mail, picture, token } = demo

const CALENDAR = '/admin/collections/reservations'
const book = (name: string, data) =>
  api('POST', '/reserve/book', {
    guest: { name, phone: `030 ${name.length}${name.charCodeAt(0)}` },
    ...data,
  })
const bookingsOf = async (service) =>
  (await api('GET', `/reservations?depth=0&sort=createdAt&where[service][equals]=${service}`)).docs

/** So many days after the demo was seeded, which may have been before midnight. Its queue is for the second. */
const [queued] = (await api('GET', '/reservation-waitlist?depth=0')).docs
const seededDay = (days: number) =>
  new Date(Date.parse(queued.startTime) + (days - 2) * 86_400_000).toISOString().slice(0, 10)

describe.each([
  ['desktop', 1360],
  ['phone', 390],
])('on a %s', (device, width) => {
  const screen = { timezoneId: 'Europe/Berlin', viewport: { height: 860, width } }
  async function look(page: Page, name: string, selector = '.rsv') {
    await picture(page, `${name}-${device}`)
    expect(await seriousFindings(page, selector)).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
      width,
    )
  }

  it('a class fills up, and a guest waits and takes the place that staff free', async () => {
    const name = `Pilates ${device}`
    const { resource, service } = await demo.offer(name, {
      classSize: 3,
      confirmation: 'automatic',
      waitlist: true,
    })
    const slot = { resource, service, startTime: `${DAY}T10:00` }
    await book('Ada', { ...slot, guestCount: 2 })
    const { page } = await demo.visit('/', screen)
    const choose = async (time: RegExp) => {
      await press(page, new RegExp(`^${name}`))
      await openDay(page)
      await page.getByRole('button', { name: time }).waitFor()
      await look(page, 'class-times')
      await press(page, time)
    }
    await choose(/^10:00 AM.*1/)
    await fillIn(page, 'Bo')
    await finish(page)
    await press(page, 'Make another booking')
    await choose(/^10:00 AM.*Full/)
    await fillIn(page, `Cy${device}`)
    await press(page, 'Join the waitlist')
    await page.getByText('Number 1 in the queue').waitFor()
    await look(page, 'waiting')

    const { page: desk } = await demo.visit(`${CALENDAR}?view=day&date=${DAY}&service=${service}`, {
      ...screen,
      token,
    })
    const tile = desk.locator('.reserve-event')
    await expect
      .poll(() => tile.allInnerTexts())
      .toEqual([expect.stringMatching(/Pilates[^]*3\/3/)])
    await tile.click()
    const seat = desk.locator('.reserve-roster li', { hasText: /^Bo/ }).first()
    await seat.getByRole('button', { name: 'Cancel' }).click()
    await seat.getByRole('textbox').press('Enter')
    await desk.getByText('Offered until').waitFor()
    await look(desk, 'offered', '.reserve-roster .reserve-stack')

    const address = `cy${device}@example.com`
    await expect.poll(() => mail.to(address)).toHaveLength(1)
    const { page: offer } = await demo.visit(mail.to(address)[0].text.match(/http:\S+/)[0], screen)
    await offer.getByText('Kept for you until').waitFor()
    await look(offer, 'offer')
    expect(await bookingsOf(service)).toHaveLength(2)
    await press(offer, 'Take the place')
    await offer.getByText(/^Thank you/).waitFor()
    expect((await bookingsOf(service)).at(-1)).toMatchObject({
      guest: { email: address },
      status: 'confirmed',
    })
  })

  it('a guest picks a stay between two others', async () => {
    const name = `Suite ${device}`
    const { resource, service } = await demo.offer(name, { durationType: 'nightly', minNights: 2 })
    await book('Ada', { endTime: dayOf(10), resource, service, startTime: dayOf(7) })
    await book('Bo', { endTime: dayOf(17), resource, service, startTime: dayOf(14) })
    const { page } = await demo.visit('/', { ...screen, timezoneId: 'Pacific/Honolulu' })
    await press(page, new RegExp(`^${name}`))
    await page.locator('.rsv-month').waitFor()
    while (!(await page.locator(`[value="${DAY}"]`).count())) await press(page, 'Next month')
    const open = async () =>
      (await page.locator('.rsv-month button:enabled').allInnerTexts())
        .map(Number)
        .filter((day) => day > 4 && day < 18)
    await expect.poll(open).toEqual([5, 10, 11, 12, 17])
    await page.locator(`[value="${DAY}"]`).click()
    await expect.poll(open).toEqual([10, 12, 13, 14])
    await page.locator(`[value="${dayOf(14)}"]`).click()
    await look(page, 'stay')
    await press(page, 'Continue')
    await fillIn(page, 'Di')
    await finish(page)
    await page.getByText(/Check-out.*14.*11:00 AM/).waitFor()
    await look(page, 'stay-booked')
    const { endTime, startTime } = (await bookingsOf(service)).at(-1)
    expect([startTime, endTime].map((time) => time.slice(0, 10))).toEqual([DAY, dayOf(14)])
  })

  it("staff see the demo's full class with its queue, and today's arrivals", async () => {
    const { page } = await demo.visit(
      `${CALENDAR}?view=${width > 600 ? 'week' : 'day'}&date=${seededDay(2)}`,
      { ...screen, token },
    )
    const tile = page.locator('.reserve-event', { hasText: '12/12' })
    await tile.scrollIntoViewIfNeeded()
    await look(page, 'tiles', '.reserve-calendar')
    await tile.click()
    await page.getByText('Waitlist (3)').waitFor()
    await expect.poll(() => page.locator('.reserve-roster li').count()).toBe(14)
    await look(page, 'roster', '.reserve-roster .reserve-stack')
    await page.emulateMedia({ media: 'print' })
    await picture(page, `print-${device}`)
    expect(await page.getByText('Add someone').isVisible()).toBe(false)
    await page.emulateMedia({ media: 'screen' })

    await page.goto(`${demo.origin}${CALENDAR}?view=timeline&date=${seededDay(0)}`)
    await page.getByText('Arrivals (2)').waitFor()
    await page.getByText('Departures (1)').waitFor()
    await look(page, 'timeline', '.reserve-calendar')
  })
})

it('staff add someone to a class, mark who came, and move and cancel it', async () => {
  const { resource, service } = await demo.offer('Spin', {
    classSize: 8,
    confirmation: 'automatic',
  })
  await book('Ada', { resource, service, startTime: `${DAY}T10:00` })
  const { page } = await demo.visit(`${CALENDAR}?view=day&date=${DAY}&service=${service}`, {
    token,
  })
  const tile = page.locator('.reserve-event')
  await tile.click()
  await press(page, 'Add someone')
  await page.getByText('This time is free.').waitFor()
  await page.mouse.wheel(0, 600)
  await page.locator('#field-guest__name').fill('Bo')
  await page.locator('#field-guest__phone').fill('030 77')
  await page.locator('#action-save').last().click()
  await page.getByRole('heading', { name: 'Spin 2/8' }).waitFor()

  await press(page, 'Move the class')
  await page.locator('.reserve-roster__form input').fill(`${DAY}T14:00`)
  await press(page, 'Move the class')
  await expect.poll(() => tile.allInnerTexts()).toEqual([expect.stringMatching(/2:00/)])
  await page.locator('.drawer').waitFor({ state: 'detached' })

  await tile.click()
  const ada = page.locator('.reserve-roster li', { hasText: 'Ada' })
  await ada.getByRole('button', { name: 'Complete' }).click()
  await ada.getByText('Completed').waitFor()
  await press(page, 'Cancel the class')
  await page.keyboard.type('Flooded')
  await page.keyboard.press('Enter')
  await expect
    .poll(() => bookingsOf(service))
    .toMatchObject([
      { status: 'completed' },
      { cancellationReason: 'Flooded', status: 'cancelled' },
    ])
})

it('staff drag a stay to another room and day, and stretch it', async () => {
  const { resource, resourceNamed, service } = await demo.offer('Loft', { durationType: 'nightly' })
  const other = await resourceNamed('Attic')
  await book('Ada', { endTime: dayOf(12), resource, service, startTime: DAY })
  const { page } = await demo.visit(`${CALENDAR}?view=timeline&date=${DAY}&service=${service}`, {
    token,
  })
  const cell = (room, day) =>
    page.locator(`[data-resource="${room}"][data-day="${Date.parse(dayOf(day)) / 86_400_000}"]`)
  async function drag(from, to) {
    await from.hover({ force: true })
    await page.mouse.down()
    const { height, width, x, y } = await to.boundingBox()
    await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 })
    await page.mouse.up()
  }
  const stay = async () => {
    const [{ endTime, resource: room, startTime }] = await bookingsOf(service)
    return [room, startTime.slice(0, 10), endTime.slice(0, 10)]
  }
  await page.locator('.reserve-stay').waitFor()
  await drag(cell(resource, 11), cell(other, 13))
  await expect.poll(stay).toEqual([other, dayOf(12), dayOf(14)])
  await page.locator('.payload-toast-item').first().waitFor()
  await drag(page.locator('.reserve-stay__handle[data-side="end"]'), cell(other, 16))
  await expect.poll(stay).toEqual([other, dayOf(12), dayOf(16)])

  await page.goto(`${demo.origin}/admin/collections/services/${service}`)
  await page.locator('#field-checkIn').waitFor()
  expect(await page.locator('#field-duration').isVisible()).toBe(false)
  await picture(page, 'nightly-service')
  await page.goto(`${demo.origin}/admin/collections/services/create`)
  await page.locator('#field-duration').waitFor()
  await picture(page, 'new-service')
  await page.goto(`${demo.origin}/admin/collections/reservation-waitlist`)
  await page.getByText('Waiting').first().waitFor()
  await picture(page, 'queues')
})

it('a block of whole days is drawn over their nights, clear of the guest who leaves', async () => {
  const { resource, service } = await demo.offer('Barn', { durationType: 'nightly' })
  await book('Ada', { endTime: dayOf(12), resource, service, startTime: DAY })
  const times = { endTime: `${dayOf(14)}T00:00`, startTime: `${dayOf(12)}T00:00` }
  await api('POST', '/reservation-blocks', { reason: 'Painting', resource, ...times })
  const { page } = await demo.visit(`${CALENDAR}?view=timeline&date=${DAY}&service=${service}`, {
    token,
  })
  const middleOf = async (day: number) => {
    const cell = page.locator(`[data-day="${Date.parse(dayOf(day)) / 86_400_000}"]`)
    const { width, x } = await cell.boundingBox()
    return expect.closeTo(x + width / 2, -1)
  }
  const block = await page.locator('.reserve-timeline__shade').boundingBox()
  const stay = await page.locator('.reserve-stay').boundingBox()
  await picture(page, 'blocked-nights')
  expect([block.x, block.x + block.width]).toEqual([await middleOf(12), await middleOf(14)])
  expect(stay.x + stay.width).toBeLessThanOrEqual(block.x + 1)
})

it('a guest waits for any time on a full day, and declines the offer', async () => {
  const { resource, service } = await demo.offer('Tour', { duration: 480, waitlist: true })
  const { id } = await book('Ada', { resource, service, startTime: `${DAY}T09:00` })
  const { page } = await demo.visit('/', { timezoneId: 'Europe/Berlin' })
  await press(page, /^Tour/)
  await openDay(page)
  await page.getByText('This day is full.').waitFor()
  await press(page, 'Join the waitlist')
  await fillIn(page, 'Eve')
  await press(page, 'Join the waitlist')
  await page.getByText('Number 1 in the queue').waitFor()

  await api('POST', '/reserve/cancel', { reservationId: id })
  await expect.poll(() => mail.to('eve@example.com')).toHaveLength(1)
  const { page: offer } = await demo.visit(mail.to('eve@example.com')[0].text.match(/http:\S+/)[0])
  await press(offer, 'No, thank you')
  await offer.getByText('You have left the waitlist').waitFor()
  expect((await api('GET', `/reserve/slots?service=${service}&date=${DAY}`)).slots).toHaveLength(1)
})

it('the demo mails nobody about what it seeds', () => {
  expect(demo.seedLog).toContain('No email adapter')
  expect(demo.seedLog).not.toContain('Email attempted')
})
