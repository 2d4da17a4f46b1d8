import type { Page } from 'playwright-core'

const today = new Date()
/** The 10th of the month after next: far enough for any notice, in any zone. */
export const DAY = new Date(Date.UTC(today.getUTCFullYear(), today.getUTCMonth() + 2, 10))
  .toISOString()
  .slice(0, 10)
export const dayOf = (date: number) => `${DAY.slice(0, 8)}${String(date).padStart(2, '0')}`

export const press = (page: Page, name: RegExp | string) =>
  page.getByRole('button', { exact: true, name }).click()

export async function openDay(page: Page, day = DAY) {
  for (;;) {
    await page.locator('.rsv-times[data-day]').waitFor()
    if (await page.locator(`[value="${day}"]`).count())
      return page.locator(`[value="${day}"]`).click()
    await press(page, 'Next month')
  }
}

export async function fillIn(page: Page, name: string) {
  await page.getByLabel('Name').fill(name)
  await page.getByLabel('Email').fill(`${name.toLowerCase()}@example.com`)
}

export async function finish(page: Page) {
  await press(page, 'Book')
  await page.getByText('Thank you').waitFor()
}
