import { expect, it } from 'vitest'

import { weekly } from '../support/weekly.js'
import { button, CALENDAR, event, save, spot } from './adminSteps.js'
import { DAY } from './steps.js'
import { useDemo } from './useDemo.js'

const demo = await useDemo({ DEMO: 'shared' })
const { api } = demo

const add = async (collection: string, data) => (await api('POST', `/${collection}`, data)).id
async function member(role: string, tenant) {
  const login = { email: `${role}${crypto.randomUUID()}@example.com`, password: 'only-for-tests' }
  const id = await add('users', { ...login, role, tenants: [{ tenant }] })
  return { id, token: (await api('POST', '/users/login', login)).token }
}

it('leads an empty business through three steps to a bookable slot', async () => {
  const tenant = await add('tenants', { name: 'New' })
  const { page } = await demo.visit('/admin', { token: (await member('manager', tenant)).token })
  const step = async (text: string) => {
    await page.locator('[aria-current="step"]', { hasText: text }).getByRole('button').click()
    await page.locator('#field-name').waitFor()
  }
  await page.getByText('Three steps').waitFor()
  await demo.picture(page, 'set-up')
  await step('Add a service')
  await page.locator('#field-name').fill('Trim')
  await page.locator('#field-duration').fill('60')
  await save(page)
  await step('Add who or what')
  await page.locator('#field-name').fill('Chair')
  await save(page)
  await step('opening hours')
  await save(page)
  await page.getByText('Three steps').waitFor({ state: 'detached' })
  const [{ id }] = (await api('GET', `/reserve/catalog?tenant=${tenant}`)).services
  expect((await api('GET', `/reserve/slots?service=${id}`)).slots.length).toBeGreaterThan(100)
})

it('shows an owner their own, and a tenant’s staff their tenant’s', async () => {
  const [ours, theirs] = [
    await add('tenants', { name: 'Ours' }),
    await add('tenants', { name: 'Theirs' }),
  ]
  const [owner, colleague, manager] = [
    await member('host', ours),
    await member('host', ours),
    await member('manager', ours),
  ]
  for (const [name, tenant, its] of [
    ['Own', ours, owner],
    ['Colleague', ours, colleague],
    ['Stranger', theirs, await member('host', theirs)],
  ]) {
    const service = await add('services', { duration: 60, name: `${name} service`, tenant })
    const resource = await add('resources', {
      name: `${name} room`,
      owner: its.id,
      services: [service],
      tenant,
    })
    await add('schedules', { name, recurringSlots: weekly('09:00-17:00'), resource, tenant })
    await api('POST', '/reserve/book', {
      guest: { name: `${name} Visitor`, phone: '030 1' },
      resource,
      service,
      startTime: `${DAY}T10:00`,
    })
  }

  for (const [{ token }, seen] of [
    [manager, ['Colleague', 'Own']],
    [owner, ['Own']],
  ]) {
    const { page } = await demo.visit(`${CALENDAR}?view=lanes&date=${DAY}`, { token })
    await event(page, 'Own Visitor').waitFor()
    const firstWords = async (selector: string) =>
      (await page.locator(selector).allTextContents()).map((text) => text.split(' ')[0]).sort()
    expect(await firstWords('.reserve-event')).toEqual(seen)
    await page.getByRole('searchbox').fill('visitor')
    await expect.poll(() => firstWords('.reserve-search strong')).toEqual(seen)
    await button(page, /^Own Visitor.*Own room/)
      .first()
      .click()
    await page.locator('.reserve-history').waitFor()
    await demo.picture(page, `shared-${seen.length}`)
    await page.goto(`${demo.origin}/admin/reservation-reports?startDate=${DAY}&endDate=${DAY}`)
    await expect.poll(() => firstWords('[aria-label="Resource"] tbody th')).toEqual(seen)
  }

  const { page } = await demo.visit(`${CALENDAR}?view=lanes&date=${DAY}`, { token: owner.token })
  await event(page, 'Own Visitor').waitFor()
  await page.mouse.click(...(await spot(page, 0, 13.1)))
  await page.keyboard.type('Walk-in')
  await page.getByLabel('Phone or email').fill('030 2')
  await button(page, 'Save').click()
  await event(page, 'Walk-in').waitFor()
})
