import { createClient } from '@libsql/client'
import assert from 'node:assert/strict'
import { execSync } from 'node:child_process'

import { startBrowser } from '../e2e/browser.js'
import { startDemo } from '../e2e/demo.js'
import { inTurn, ms } from './measure.js'

const BOOKINGS = 5000

/** A month of 5,000 bookings in the demo's admin panel, in Chromium. */
export async function month({ name }) {
  if (name !== 'sqlite') return []
  execSync('npm run build:demo')
  const [demo, browser] = [await startDemo(), await startBrowser()]
  const { id: service } = await demo.api('POST', '/services', { duration: 60, name: 'Busy' })
  const resources = []
  for (let i = 0; i < 20; i++)
    resources.push(
      (await demo.api('POST', '/resources', { name: `Chair ${i}`, services: [service] })).id,
    )

  const client = createClient({ url: demo.database.url })
  const hour = (i: number, more = 0) =>
    new Date(Date.UTC(2090, 4, 1 + (i % 31), 7 + Math.floor(i / 620) + more)).toISOString()
  await client.batch(
    Array.from({ length: BOOKINGS }, (_, i) => ({
      args: [service, resources[i % 20], hour(i), hour(i, 1), `Guest ${i}`],
      sql: "insert into reservations (service_id, resource_id, start_time, end_time, guest_name, status) values (?, ?, ?, ?, ?, 'confirmed')",
    })),
    'write',
  )
  client.close()

  const { context, page } = await browser.visit()
  await context.addCookies([{ name: 'payload-token', url: demo.origin, value: demo.token }])
  await page.goto(
    `${demo.origin}/admin/collections/reservations?view=pending&date=2090-05-10&service=${service}`,
  )
  const show = (view: string, ready: string) => async () => {
    await page.getByRole('button', { exact: true, name: view }).dispatchEvent('click')
    await page.waitForFunction(
      (selector) => document.querySelector(`[aria-busy="false"] ${selector}`),
      ready,
    )
  }
  const [toMonth, toWeek, toLanes] = [
    show('Month', '.reserve-more'),
    show('Week', '.reserve-event'),
    show('Resources', '.reserve-event'),
  ]
  await toMonth()
  const counts = await page.locator('.reserve-more .reserve-count').allTextContents()
  assert.equal(
    counts.reduce((sum, count) => sum + Number(count), 0),
    BOOKINGS,
  )

  const times = await inTurn([toWeek, toLanes, toMonth], { rounds: 5, warmUp: 1 })
  const click = await page.evaluate(`new Promise((done) => {
    const start = performance.now()
    document.querySelector('.reserve-month-day').click()
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)))
  })`)
  await Promise.all([browser.close(), demo.stop()])
  return [
    {
      Month: ms(times[2]),
      Week: ms(times[0]),
      "A day's resources": ms(times[1]),
      'A click in the month': ms(click as number),
    },
  ]
}
