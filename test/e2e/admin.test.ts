import { readFile } from 'node:fs/promises'
import { describe, expect, it, onTestFinished } from 'vitest'

import { DEMO_LOGIN } from '../../dev/seed.js'
import { serve } from '../fakes/serve.js'
import { icsFile } from '../support/icsFile.js'
import { hasRadicale, startRadicale } from '../support/startRadicale.js'
import { button, CALENDAR, choose, drag, event, save, showView, spot, toast } from './adminSteps.js'
import { seriousFindings } from './browser.js'
import { aroundClockChange, useDemo } from './useDemo.js'

const demo = await useDemo()
const { api, token } = demo

const [SATURDAY, SUNDAY] = [aroundClockChange(-1), aroundClockChange(0)]

const stored = (id) => api('GET', `/reservations/${id}?depth=0`)
const book = (name: string, data) =>
  api('POST', '/reserve/book', { guest: { name, phone: '030 1' }, ...data })

describe('the calendar', () => {
  it.each(['Europe/Berlin', 'Pacific/Kiritimati'])(
    'runs a day across a clock change, from %s',
    async (timezoneId) => {
      const name = `Massage ${timezoneId.slice(0, 3)}`
      const { resource, service } = await demo.offer(name)
      await book('Other', { resource, service, startTime: `${SUNDAY}T14:00` })
      const address = `${CALENDAR}?view=week&date=${SUNDAY}&resource=${resource}`
      const { expectRefusal, page } = await demo.visit(address, { timezoneId })
      await page.locator('#field-email').fill(DEMO_LOGIN.email)
      await page.locator('#field-password').fill(DEMO_LOGIN.password)
      await button(page, 'Login').click()
      await event(page, 'Other').waitFor()

      await page.mouse.click(...(await spot(page, 5, 10.1)))
      await button(page, 'More details').click()
      expect(await page.locator('#field-startTime').inputValue()).toBe(`${SATURDAY}T10:00`)
      await page.locator('#field-guest__name').fill('Jo <b>')
      await page.locator('#field-guest__email').fill('jo@example.com')
      await page.getByText('This time is free.').waitFor()
      await save(page)
      await event(page, 'Jo <b>').waitFor()
      await page.locator('.drawer').waitFor({ state: 'detached' })
      const [{ id, startTime }] = (await api('GET', '/reservations?limit=1')).docs
      expect(startTime).toBe(`${SATURDAY}T09:00:00.000Z`)

      await drag(page, await spot(page, 5, 10.5), await spot(page, 6, 11.5))
      await toast(page, /Moved to Sun.*11:00 AM/)
      expect((await stored(id)).startTime).toBe(`${SUNDAY}T09:00:00.000Z`)
      const box = await event(page, 'Jo <b>').boundingBox()
      expect([box.y, box.y + box.height].map(Math.round)).toEqual(
        [(await spot(page, 6, 11))[1], (await spot(page, 6, 12))[1]].map(Math.round),
      )

      await drag(page, await spot(page, 6, 11.5), await spot(page, 6, 14))
      await toast(page, 'already taken')
      expectRefusal(409)
      await expect.poll(() => event(page, 'Jo <b>').boundingBox()).toEqual(box)

      await event(page, 'Jo <b>').press('Enter')
      const drawer = page.locator('.reserve-drawer')
      await drawer.getByText(/11:00 AM – 12:00 PM/).waitFor()
      await button(page, 'Confirm').click()
      await drawer.getByText('Confirmed', { exact: true }).waitFor()
      await button(page, 'Cancel booking').click()
      await page.keyboard.type('Ill\n')
      await button(page, 'Reopen').waitFor()
      expect(await stored(id)).toMatchObject({ cancellationReason: 'Ill', status: 'cancelled' })
      await page.keyboard.press('Escape')
      await event(page, 'Jo <b>').waitFor({ state: 'detached' })

      await drag(page, await spot(page, 6, 9.1), await spot(page, 6, 10.4))
      await page.locator('.reserve-dialog').getByText('Block time').click()
      await page.locator('#field-reason').fill('Training')
      await save(page)
      await button(page, 'Training').waitFor()
      expect((await api('GET', '/reservation-blocks?limit=1&depth=0')).docs[0]).toMatchObject({
        endTime: `${SUNDAY}T08:30:00.000Z`,
        resource,
        startTime: `${SUNDAY}T07:00:00.000Z`,
      })
    },
  )

  it("reassigns, resizes, undoes, and shows others' changes by itself", async () => {
    const { resource, resourceNamed, service } = await demo.offer(
      'Court',
      { durationType: 'flexible' },
      { quantity: 2 },
    )
    const second = await resourceNamed('Court two')
    const times = { endTime: `${SATURDAY}T11:00`, startTime: `${SATURDAY}T10:00` }
    const { id } = await book('Ana', { resource, service, ...times })
    const { page } = await demo.visit(
      `${CALENDAR}?view=lanes&date=${SATURDAY}&service=${service}`,
      { token },
    )
    await event(page, 'Ana').waitFor()

    await drag(page, await spot(page, 0, 10.5), await spot(page, 1, 10.5))
    await expect.poll(async () => (await stored(id)).resource).toBe(second)
    await page.locator('.reserve-handle').hover()
    await page.mouse.down()
    await page.mouse.move(...(await spot(page, 1, 12.5)), { steps: 4 })
    await page.mouse.up()
    await toast(page, /10:00 AM – 12:30 PM/)
    expect((await stored(id)).endTime).toBe(`${SATURDAY}T11:30:00.000Z`)
    await page.locator('.payload-toast-item', { hasText: '12:30 PM' }).getByText('Undo').click()
    await expect.poll(async () => (await stored(id)).endTime).toBe(`${SATURDAY}T10:00:00.000Z`)

    await book('Ben', { resource: second, service, ...times })
    await api('POST', '/reserve/hold', { resource, service, ...times })
    await page.getByText('On hold').waitFor()
    const [ana, ben] = [
      await event(page, 'Ana').boundingBox(),
      await event(page, 'Ben').boundingBox(),
    ]
    expect([ben.y, Math.round(Math.abs(ben.x - ana.x))]).toEqual([ana.y, Math.round(ana.width)])

    await showView(page, 'Month')
    const [chip, cell] = [
      page.locator('.reserve-pill', { hasText: 'Ana' }),
      page.locator('.reserve-month-day').first(),
    ]
    await chip.dragTo(cell, { targetPosition: { x: 10, y: 90 } })
    const day = new Date(Number(await cell.getAttribute('data-day')) * 86_400_000)
      .toISOString()
      .slice(0, 10)
    await expect.poll(async () => (await stored(id)).startTime).toBe(`${day}T09:00:00.000Z`)
  })

  it('keeps its filters in the address, and has a queue and the table', async () => {
    const { resource, service } = await demo.offer('Trim')
    const { id } = await book('Cleo', { resource, service, startTime: `${SATURDAY}T10:00` })
    const { page } = await demo.visit(CALENDAR, { token })
    await page.getByLabel('Service', { exact: true }).selectOption({ label: 'Trim' })
    await showView(page, /Pending/)
    await page.reload()
    await page.locator('.reserve-queue').getByText('Cleo').waitFor()
    await button(page, 'Confirm').click()
    await page.getByText('Nothing awaits confirmation.').waitFor()
    expect((await stored(id)).status).toBe('confirmed')

    await button(page, 'Table').click()
    await page.locator('table').getByText('Cleo').waitFor()
    await page.getByPlaceholder(/Search/).fill('cleo')
    await expect.poll(() => page.locator('tbody tr').count()).toBe(1)
    await button(page, 'Calendar').click()
    await button(page, 'Today').waitFor()
  })
})

describe('the forms', () => {
  it('make a customer in place, offer slots, say why not, and take an override', async () => {
    const { resource, service } = await demo.offer('Facial')
    const times = { endTime: `${SATURDAY}T13:00`, startTime: `${SATURDAY}T12:00` }
    const block = await api('POST', '/reservation-blocks', { resource, ...times })
    const { expectRefusal, page } = await demo.visit(`${CALENDAR}/create`, {
      timezoneId: 'America/Adak',
      token,
    })

    await choose(page, 'customer', 'demo cust', 'customer@example.com')
    await page.locator('#field-customer').fill('Dara Lee')
    await page.getByText('No customer matches.').waitFor()
    await button(page, 'New customer').click()
    await page.locator('#field-email').fill('dara@example.com')
    for (const field of ['password', 'confirm-password'])
      await page.locator(`#field-${field}`).fill('only-for-tests')
    await save(page)
    await page.getByText('Dara Lee · dara@example.com').waitFor()

    await choose(page, 'service', 'Facial')
    await page.locator('#field-startTime').fill(`${SATURDAY}T08:00`)
    await button(page, '11:00 AM').click()
    expect(await button(page, '12:00 PM').count()).toBe(0)
    await page.getByText('This time is free.').waitFor()
    await page.locator('#field-startTime').fill(times.startTime)
    const link = page.locator('.reserve-why li', { hasText: 'blocked' }).getByRole('link')
    expect(await link.getAttribute('href')).toBe(
      `/admin/collections/reservation-blocks/${block.id}`,
    )
    expect(await seriousFindings(page, '.reserve-field')).toEqual([])

    await save(page)
    await page.locator('.field-error', { hasText: 'blocked' }).waitFor()
    expectRefusal(400)
    await page.locator('#field-overrideRules').check()
    await save(page)
    await page.waitForURL(/reservations\/\d+/)
    expect((await api('GET', '/reservations?limit=1')).docs[0]).toMatchObject({
      customer: { email: 'dara@example.com' },
      resource: { id: resource },
      service: { id: service },
      startTime: `${SATURDAY}T11:00:00.000Z`,
    })
  })

  it('copy hours to the weekdays, and keep a day off on its date', async () => {
    const { id: resource } = await api('POST', '/resources', { name: 'New hire' })
    const recurringSlots = ['tue', 'sat'].map((day) => ({
      day,
      endTime: '12:00',
      startTime: '10:00',
    }))
    const { id } = await api('POST', '/schedules', { name: 'Shifts', recurringSlots, resource })
    const { page } = await demo.visit(`/admin/collections/schedules/${id}`, {
      timezoneId: 'Pacific/Kiritimati',
      token,
    })
    const monday = page.getByRole('group', { name: 'Monday' })
    await monday.getByText('Add hours').click()
    await monday.getByLabel('Start').fill('830')
    await monday.getByText('Copy to weekdays').click()
    expect(await seriousFindings(page, '.reserve-field')).toEqual([])

    await button(page, 'Exceptions').click()
    await page.locator('#field-exceptions .array-field__add-row').click()
    await page.locator('#field-exceptions__0__date').fill('2031-12-25')
    await page.getByText('Dec 25, 2031').waitFor()
    await save(page)
    await toast(page, 'successfully')
    const saved = await api('GET', `/schedules/${id}`)
    expect(saved.recurringSlots.map(({ day, startTime }) => `${day} ${startTime}`)).toEqual([
      'sat 10:00',
      ...['mon', 'tue', 'wed', 'thu', 'fri'].map((day) => `${day} 08:30`),
    ])
    expect(saved.exceptions[0].date).toMatch(/^2031-12-25/)
  })

  it('pick a zone, and connect a calendar', async () => {
    const { resource } = await demo.offer('Coaching')
    const account = demo.google.addAccount()
    const soon = new Date(Date.now() + 5 * 86_400_000).toISOString().slice(0, 10)
    account.addCalendar('Team').add(`${soon}T10:00`, `${soon}T11:00`)
    const { context, expectRefusal, page } = await demo.visit(
      `/admin/collections/resources/${resource}`,
      { token },
    )
    await choose(page, 'timezone', 'vienn', 'Europe/Vienna')
    await save(page)
    await toast(page, 'successfully')
    expect((await api('GET', `/resources/${resource}`)).timezone).toBe('Europe/Vienna')

    await button(page, 'Calendars').click()
    await button(page, 'Connect Google Calendar').click()
    const [tab] = await Promise.all([
      context.waitForEvent('page'),
      page.getByText('Open the consent page').click(),
    ])
    await tab.waitForURL(/status=connected/)
    await tab.close()
    await page.getByText('Last synced').waitFor()
    await button(page, 'Choose calendars').click()
    await page.getByLabel('Team', { exact: true }).check()
    expect(await seriousFindings(page, '.reserve-sync')).toEqual([])
    await page.locator('.reserve-sync').getByText('Save').click()
    await button(page, 'Sync now').click()
    const calendar = await context.newPage()
    await calendar.goto(`${demo.origin}${CALENDAR}?view=day&date=${soon}&resource=${resource}`)
    await calendar.getByText('Busy elsewhere').waitFor()
    await calendar.close()

    demo.google.endTokens(account)
    await button(page, 'Sync now').click()
    await page.getByText('Needs reconnecting').waitFor()
    expectRefusal(409)
    await button(page, 'Reconnect').click()
    await button(page, 'Copy the link').waitFor()
    await button(page, 'Disconnect').click()
    await button(page, 'Disconnect').click()
    await page.getByText('Busy time in a connected calendar').waitFor()
  })

  it("copy a feed's address, also where the browser has no clipboard", async () => {
    const { resource } = await demo.offer('Chalet')
    const { page } = await demo.visit(`/admin/collections/resources/${resource}`, {
      permissions: ['clipboard-read', 'clipboard-write'],
      token,
    })
    await button(page, 'Calendars').click()
    await page.getByLabel('Calendar feed').check()
    await save(page)
    await page.getByLabel('Busy-only address').focus()
    await page.keyboard.press('Tab')
    await page.keyboard.press('Enter')
    await toast(page, 'Copied')
    await demo.picture(page, 'feeds')
    expect(await seriousFindings(page, '.reserve-address')).toEqual([])
    const { busyFeedUrl, feedUrl } = await api('GET', `/resources/${resource}`)
    expect(busyFeedUrl).toContain('/feed/busy-')
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(busyFeedUrl)

    await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }))
    const offered = []
    page.on('dialog', (dialog) => (offered.push(dialog.defaultValue()), dialog.dismiss()))
    await button(page, 'Copy').first().click()
    await expect.poll(() => offered).toEqual([feedUrl])
  })

  it('connect a feed and a CalDAV server, and say what is wrong', async () => {
    const { resource } = await demo.offer('Cabin')
    let file = '<html>Sign in</html>'
    const site = await serve((_, response) => response.end(file))
    onTestFinished(site.close)
    const { expectRefusal, page } = await demo.visit(`/admin/collections/resources/${resource}`, {
      token,
    })
    await button(page, 'Calendars').click()
    await button(page, 'Connect iCal').click()
    await page.keyboard.type(`${site.origin}/cabin.ics\n`)
    await toast(page, 'a web page')
    expectRefusal(400)
    file = icsFile()
    await button(page, 'Connect iCal').click()
    await page.getByText('Last synced').waitFor()

    await button(page, 'Connect CalDAV').click()
    await page.getByLabel('Server address').fill(site.origin)
    expect(await seriousFindings(page, '.reserve-sync')).toEqual([])
    await demo.picture(page, 'sync')
    if (!hasRadicale()) return
    const radicale = await startRadicale()
    onTestFinished(radicale.close)
    const { password, url, username } = (await radicale.addAccount()).login
    await page.getByLabel('Server address').fill(url)
    await page.getByLabel('User name').fill(username)
    await page.getByLabel('Password').fill(password)
    await page.keyboard.press('Enter')
    await page.getByText('Gets bookings').waitFor()
    for (const { id } of (await api('GET', `/reserve/resource/${resource}/externalCalendar`))
      .data) {
      await api('DELETE', `/reserve/resource/${resource}/externalCalendar/${id}`)
    }
  })
})

describe('every view', () => {
  it.each([
    ['light', 1360],
    ['dark', 390],
  ])('passes axe and fits the screen, in %s at %i pixels', async (colorScheme, width) => {
    const { page } = await demo.visit('/admin', {
      colorScheme,
      token,
      viewport: { height: 900, width },
    })
    async function check(selector: string, ready = selector) {
      await page.locator(ready).first().waitFor()
      expect(await seriousFindings(page, selector)).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      )
    }
    await check('.reserve-widget')
    await page.goto(`${demo.origin}/admin/reservation-availability`)
    await check('.reserve-page', '.reserve-capacity')
    expect(
      await page
        .getByRole('row', { name: /^Room 1/ })
        .getByText('All day')
        .count(),
    ).toBe(7)
    await page.goto(demo.origin + CALENDAR)
    for (const view of ['Month', /Pending/, 'Week', 'Resources']) {
      await showView(page, view)
      await check('.reserve-calendar', '.reserve-board > *')
    }
    await page.locator('.reserve-event').first().press('Enter')
    await check('.reserve-drawer .reserve-stack', '.reserve-detail-row')
  })

  it('shows nothing to a visitor or a customer', async () => {
    const customer = await api('POST', '/customers/login', {
      email: 'customer@example.com',
      password: 'demo',
    })
    for (const cookie of ['', `payload-token=${customer.token}`]) {
      for (const path of ['/admin', CALENDAR, '/admin/reservation-availability']) {
        const headers = { cookie, origin: demo.origin }
        const html = await (await fetch(demo.origin + path, { headers })).text()
        expect(html).not.toMatch(/class="[^"]*reserve-(page|widget)|\bRobin|Wash basin/)
      }
    }
    const headers = { cookie: `payload-token=${token}`, origin: demo.origin }
    expect(await (await fetch(`${demo.origin}/admin`, { headers })).text()).toMatch(
      /class="reserve-widget/,
    )
  })
})

describe("a booking's life", () => {
  it('brings a clash to staff, who cancel and erase', async () => {
    const { resource, service } = await demo.offer('Facial')
    const guest = { email: 'clara@example.com', name: 'Clara' }
    const { bookingCode, id } = await book('', {
      guest,
      resource,
      service,
      startTime: `${SATURDAY}T10:00`,
    })
    const block = await api('POST', '/reservation-blocks', {
      endTime: `${SATURDAY}T12:00`,
      resource,
      startTime: `${SATURDAY}T09:00`,
    })
    const { page } = await demo.visit(`/admin/collections/reservation-blocks/${block.id}`, {
      token,
    })
    const clashes = page.locator('.reserve-conflicts')
    await clashes.getByText('Clara').waitFor()

    await page.goto(`${demo.origin}${CALENDAR}?view=week&date=${SATURDAY}&resource=${resource}`)
    await clashes.getByText('Clara').waitFor()
    expect(await seriousFindings(page, '.reserve-clash')).toEqual([])
    await clashes.getByText('Clara').click()
    const drawer = page.locator('.reserve-drawer')
    await drawer.getByText('This booking has a conflict.').waitFor()
    await drawer.getByText(bookingCode).waitFor()
    await drawer.getByRole('button', { name: 'Cancel booking' }).click()
    await page.keyboard.type('Closed\n')
    await button(page, 'Reopen').waitFor()
    await clashes.waitFor({ state: 'detached' })

    const download = page.waitForEvent('download')
    await button(page, 'Export personal data').click()
    const { reservations } = JSON.parse(await readFile(await (await download).path(), 'utf8'))
    expect(reservations).toMatchObject([{ guest, id }])
    await button(page, 'Erase personal data').click()
    await drawer.getByText('This cannot be undone.').waitFor()
    await button(page, 'Erase personal data').click()
    await drawer.getByText('No name').waitFor()
    expect(JSON.stringify(await stored(id))).not.toMatch(/clara/i)
  })

  it("shows a customer's earlier guest bookings on their page", async () => {
    const { resource, service } = await demo.offer('Shave')
    const email = 'ben@example.com'
    await book('', {
      guest: { email, name: 'Ben' },
      resource,
      service,
      startTime: `${SATURDAY}T10:00`,
    })
    const { id } = await api('POST', '/customers', {
      email,
      firstName: 'Ben',
      lastName: 'Ek',
      password: 'a-password',
    })
    const { page } = await demo.visit(`/admin/collections/customers/${id}`, { token })
    await page.locator('.reserve-conflicts').getByText(/10:00/).waitFor()
    await button(page, 'Erase personal data').waitFor()
  })
})
