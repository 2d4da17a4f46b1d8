import { readFile } from 'node:fs/promises'
import { expect, it } from 'vitest'

import { button, CALENDAR, drag, event, save, spot, toast } from './adminSteps.js'
import { seriousFindings } from './browser.js'
import { aroundClockChange, useDemo } from './useDemo.js'

const demo = await useDemo()
const { api, token } = demo

const [TUESDAY, WEDNESDAY] = [aroundClockChange(-5), aroundClockChange(-4)]
const book = (name: string, data) =>
  api('POST', '/reserve/book', { guest: { name, phone: '030 5550 199' }, ...data })
const storedOn = async (resource) =>
  (
    await api(
      'GET',
      `/reservations?depth=0&sort=startTime&where[resource][equals]=${resource}&where[status][not_equals]=cancelled`,
    )
  ).docs
const times = async (resource) =>
  (await storedOn(resource)).map(
    ({ endTime, startTime }) => `${startTime.slice(11, 16)}-${endTime.slice(11, 16)}`,
  )

it('books a regular for every Tuesday, and moves and cancels some of the series', async () => {
  const offer = await demo.offer('Lesson')
  await book('In the way', { ...offer, startTime: `${aroundClockChange(9)}T10:00` })
  const { page } = await demo.visit(
    `${CALENDAR}?view=week&date=${TUESDAY}&resource=${offer.resource}`,
    { token },
  )
  await page.locator('[data-column]').first().waitFor()
  await page.mouse.click(...(await spot(page, 1, 10.1)))
  await page.keyboard.type('demo cus')
  await button(page, /^Demo Customer/).click()
  await page.getByLabel('Repeats').selectOption({ label: 'Every Tuesday' })
  await page.getByRole('spinbutton', { name: 'Number of dates' }).fill('5')
  await page.getByText('already taken').waitFor()
  await button(page, 'Save the series (4)').waitFor()
  await page.getByRole('checkbox').last().uncheck()
  await demo.picture(page, 'quick-series')
  expect(await seriousFindings(page, '.reserve-dialog')).toEqual([])
  await button(page, 'Save the series (3)').click()
  await event(page, 'Demo Customer').waitFor()
  expect(await times(offer.resource)).toEqual([
    '09:00-10:00',
    '08:00-09:00',
    '08:00-09:00',
    '08:00-09:00',
  ])

  await drag(page, await spot(page, 1, 10.5), await spot(page, 1, 14.5))
  await demo.picture(page, 'scope')
  await button(page, 'All to come').click()
  await toast(page, 'Moved to')
  expect(await times(offer.resource)).toEqual([
    '13:00-14:00',
    '12:00-13:00',
    '08:00-09:00',
    '12:00-13:00',
  ])

  await event(page, 'Demo Customer').click()
  await page
    .getByRole('region', { name: 'History' })
    .getByText(/Start: from .*10:00 AM to .*2:00 PM/)
    .waitFor()
  await button(page, 'Cancel booking').click()
  await page.keyboard.press('Enter')
  await demo.picture(page, 'history')
  await button(page, 'This and following').click()
  await expect.poll(() => times(offer.resource)).toEqual(['08:00-09:00'])
})

it('books, finds, moves, resizes and undoes with the keyboard alone', async () => {
  const { resource } = await demo.offer('Studio', { durationType: 'flexible' })
  const { page } = await demo.visit(`${CALENDAR}?view=week&date=${TUESDAY}&resource=${resource}`, {
    token,
  })
  const keys = async (...list: string[]) => {
    for (const key of list) await page.keyboard.press(key)
  }
  await button(page, /^New booking · Tue/).focus()
  await keys('Enter')
  await page.keyboard.type('Émile Roux')
  await keys('Tab')
  await page.keyboard.type('030 555 0123\n')
  await event(page, 'Émile Roux').waitFor()
  expect(await storedOn(resource)).toMatchObject([
    {
      guest: { phone: '030 555 0123' },
      startTime: `${TUESDAY}T08:00:00.000Z`,
      status: 'confirmed',
    },
  ])

  await event(page, 'Émile Roux').focus()
  await keys('ArrowDown', 'Escape', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'Shift+ArrowDown')
  await page.getByText(/Wed.*9:30 – 10:45 AM.*Enter saves/).waitFor()
  await demo.picture(page, 'keyboard')
  await keys('Enter')
  await toast(page, 'Moved to')
  expect(await storedOn(resource)).toMatchObject([
    { endTime: `${WEDNESDAY}T09:45:00.000Z`, startTime: `${WEDNESDAY}T08:30:00.000Z` },
  ])
  await expect.poll(() => page.locator(':focus').textContent()).toContain('Émile Roux')
  await keys('Control+z')
  await expect.poll(() => times(resource)).toEqual(['08:00-09:00'])

  await event(page, '9:00 AM').focus()
  await keys('ArrowDown', 'Enter')
  await toast(page, /Moved to Tue.*9:15/)
  const [{ id: reservationId }] = await storedOn(resource)
  await api('POST', '/reserve/reschedule', { reservationId, startTime: `${TUESDAY}T14:00` })
  await keys('Control+z')
  await toast(page, 'Someone else has just changed')
  expect(await times(resource)).toEqual(['13:00-14:00'])

  await button(page, 'Today').press('Enter')
  await page.getByRole('searchbox').fill('roux')
  await button(page, /Émile Roux.*Studio/).waitFor()
  await demo.picture(page, 'search')
  expect(await seriousFindings(page, '.reserve-search')).toEqual([])
  await keys('ArrowDown', 'Enter')
  await page.locator('.reserve-drawer').getByText('030 555 0123').waitFor()
  expect(page.url()).toContain(`date=${TUESDAY}`)
})

it('scrolls, moves and resizes by touch, and leaves a phone’s screen to the day', async () => {
  const offer = await demo.offer('Court', { durationType: 'flexible' })
  await book('Tam', { ...offer, endTime: `${TUESDAY}T11:00`, startTime: `${TUESDAY}T10:00` })
  const phone = { hasTouch: true, isMobile: true, token, viewport: { height: 800, width: 390 } }
  const { context, page } = await demo.visit(
    `${CALENDAR}?date=${TUESDAY}&resource=${offer.resource}`,
    phone,
  )
  await event(page, 'Tam').waitFor()
  await demo.picture(page, 'phone')
  expect((await page.locator('.reserve-grid-frame').boundingBox()).y).toBeLessThan(200)

  const device = await context.newCDPSession(page)
  async function swipe(
    [x, from]: readonly number[],
    [, to]: readonly number[],
    isReady = async () => {},
  ) {
    const touch = (type, y?) =>
      device.send('Input.dispatchTouchEvent', { touchPoints: y ? [{ x, y }] : [], type })
    await touch('touchStart', from)
    await isReady()
    for (let step = 1; step <= 6; step++) await touch('touchMove', from + ((to - from) * step) / 6)
    await touch('touchEnd')
  }
  await swipe(await spot(page, 0, 10.3), await spot(page, 0, 12.3), () =>
    page.locator('.reserve-ghost').waitFor(),
  )
  await expect.poll(() => times(offer.resource)).toEqual(['11:00-12:00'])
  await page.locator('.payload-toast-item').getByText('Undo').tap()
  await expect.poll(() => times(offer.resource)).toEqual(['09:00-10:00'])
  await event(page, '10:00 AM').waitFor()
  await swipe(await spot(page, 0, 10.9), await spot(page, 0, 12))
  await expect.poll(() => times(offer.resource)).toEqual(['09:00-11:00'])

  const before = await spot(page, 0, 14)
  // A tap on a page that is still gliding only stops it.
  const glide = await page.evaluateHandle(() => ({
    ended: new Promise<void>((end) => addEventListener('scrollend', () => end(), true)),
  }))
  await swipe(before, await spot(page, 0, 11))
  await glide.evaluate(({ ended }) => ended)
  await expect.poll(async () => (await spot(page, 0, 14))[1]).toBeLessThan(before[1] - 50)
  await button(page, /^Search, filters/).tap()
  await page.getByRole('searchbox').waitFor()
})

it('titles a booking and lists its booker, with nothing loaded from another host', async () => {
  const { id } = await book('Noor Haddad', {
    ...(await demo.offer('Facial')),
    metadata: { order: 1 },
    startTime: `${TUESDAY}T10:00`,
  })
  const { page } = await demo.visit(`${CALENDAR}?view=table`, { token })
  await page.getByPlaceholder('Search by Booker').fill('haddad')
  await expect
    .poll(() => page.locator('.cell-bookerName').allTextContents())
    .toEqual(['Noor Haddad'])
  await demo.picture(page, 'table')

  await page.goto(`${demo.origin}${CALENDAR}/${id}`)
  await page.getByRole('heading', { name: /^Noor Haddad · Facial · Tue.*10:00 AM$/ }).waitFor()
  await demo.picture(page, 'form')
  await button(page, 'More').click()
  await page.getByLabel('Metadata').fill('{ "order": 2 }')
  await save(page)
  await toast(page, 'success')
  expect((await api('GET', `/reservations/${id}`)).metadata).toEqual({ order: 2 })
})

it('says why a service cannot be booked, until its resource has hours', async () => {
  const { id: service } = await api('POST', '/services', { duration: 60, name: 'Unready' })
  const { page } = await demo.visit(`/admin/collections/services/${service}`, { token })
  await page.getByText('No resource offers it').waitFor()
  const { id: resource } = await api('POST', '/resources', { name: 'Robin', services: [service] })
  await page.reload()
  await page.getByText('None of its resources has opening hours').waitFor()
  await button(page, 'On your website').click()
  expect(await page.getByRole('textbox', { name: 'On your website' }).inputValue()).toBe(
    `<script src="${demo.origin}/api/reserve/embed.js" async></script>\n<reserve-booking service="${service}"></reserve-booking>`,
  )
  await demo.picture(page, 'service')

  await page.goto(`${demo.origin}/admin/collections/resources/${resource}`)
  await button(page, 'Hours').click()
  await button(page, 'Add hours').click()
  await page.getByRole('group', { name: 'Friday' }).waitFor()
  await save(page)
  await page.getByRole('region', { name: 'Robin' }).getByText('09:00–17:00').first().waitFor()
  await demo.picture(page, 'hours')
  expect(
    (await api('GET', `/reserve/slots?service=${service}&date=${TUESDAY}`)).slots,
  ).toHaveLength(8)
})

it('draws a report and downloads it', async () => {
  const { page } = await demo.visit('/admin', { token })
  await page.getByRole('link', { name: 'Reports' }).dispatchEvent('click')
  await button(page, /^Takings/).click()
  await page.getByRole('heading', { name: 'Takings, by day' }).waitFor()
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download CSV').click(),
  ])
  expect(await readFile(await download.path(), 'utf8')).toMatch(/Service,Haircut,\d+/)
})

it.each([
  ['light', { colorScheme: 'light' }],
  ['dark', { colorScheme: 'dark' }],
  ['Arabic', { locale: 'ar' }],
])('has no serious finding in %s', async (name, options) => {
  const { page } = await demo.visit('/admin/reservation-reports', { token, ...options })
  await page.locator('.reserve-report__days').waitFor()
  expect(await page.locator('html').getAttribute('dir')).toMatch(
    name === 'Arabic' ? /rtl/i : /ltr/i,
  )
  await demo.picture(page, `report-${name}`)
  expect(await seriousFindings(page, '.reserve-report')).toEqual([])

  await page.goto(`${demo.origin}${CALENDAR}?view=week`)
  await page.locator('.reserve-add').last().press('Enter')
  await page.locator('.reserve-dialog select').first().selectOption({ label: 'Haircut' })
  await page.locator('.reserve-dialog select').last().selectOption('weeks1')
  await page.locator('.reserve-quick__dates').waitFor()
  await demo.picture(page, `quick-${name}`)
  expect(await seriousFindings(page, '.reserve-dialog')).toEqual([])
  await page.keyboard.press('Escape')
  await page.locator('.reserve-event[data-booking]:not([data-booking*=" "])').first().press('Enter')
  await page.locator('.reserve-history').waitFor()
  expect(await seriousFindings(page, '.reserve-drawer .drawer__content-children')).toEqual([])
})
