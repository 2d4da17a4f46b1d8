import { afterAll, afterEach, expect } from 'vitest'

import { weekly } from '../support/weekly.js'
import { startBrowser } from './browser.js'
import { startDemo } from './demo.js'

/** Next year's last Sunday of March, on which Berlin's clocks go forward, and the days around it. */
export function aroundClockChange(days: number) {
  const last = new Date(Date.UTC(new Date().getUTCFullYear() + 1, 2, 31))
  last.setUTCDate(31 - last.getUTCDay() + days)
  return last.toISOString().slice(0, 10)
}

/** The demo and a browser for one file. Each test must leave no console error but those it expects. */
export async function useDemo(env = {}) {
  const [demo, browser] = await Promise.all([startDemo(env), startBrowser()])
  const visits = []
  afterEach(async () => {
    const ended = visits.splice(0)
    await Promise.all(ended.map(({ context }) => context.close()))
    expect(ended.flatMap(({ problems }) => problems)).toEqual([])
  })
  afterAll(() => Promise.all([browser.close(), demo.stop()]))

  return {
    ...demo,
    /** A new service with a resource that is open 09:00-17:00 every day. */
    async offer(name: string, serviceData = {}, resourceData = {}) {
      const { id: service } = await demo.api('POST', '/services', {
        duration: 60,
        name,
        ...serviceData,
      })
      const resourceNamed = async (its: string) => {
        const { id } = await demo.api('POST', '/resources', {
          name: its,
          services: [service],
          ...resourceData,
        })
        await demo.api('POST', '/schedules', {
          name: its,
          recurringSlots: weekly('09:00-17:00'),
          resource: id,
        })
        return id
      }
      return { resource: await resourceNamed(`${name} room`), resourceNamed, service }
    },

    /** Saves a screenshot in the folder that `SCREENSHOTS` names, if it is set. */
    async picture(page, name: string) {
      const folder = process.env.SCREENSHOTS
      if (folder) await page.screenshot({ animations: 'disabled', path: `${folder}/${name}.png` })
    },

    async visit(address: string, { token = '', ...options } = {}) {
      const visit = await browser.visit(options)
      visits.push(visit)
      const cookies = { 'payload-theme': options.colorScheme, 'payload-token': token }
      await visit.context.addCookies(
        Object.entries(cookies).flatMap(([name, value]) =>
          value ? { name, url: demo.origin, value } : [],
        ),
      )
      await visit.page.goto(new URL(address, demo.origin).href)
      return {
        ...visit,
        /** The browser logs every refused request as an error. */
        expectRefusal(status: number) {
          expect(visit.problems.splice(0)).toEqual([expect.stringContaining(`status of ${status}`)])
        },
      }
    },
  }
}
