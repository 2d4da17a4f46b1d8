import type { Page } from 'playwright-core'

export const CALENDAR = '/admin/collections/reservations'

export const button = (page: Page, name: RegExp | string) =>
  page.getByRole('button', { exact: true, name })
export const toast = (page: Page, text: RegExp | string) =>
  page.locator('.payload-toast-item').filter({ hasText: text }).first().waitFor()
export const event = (page: Page, name: string) => page.locator('.reserve-event', { hasText: name })

/** The view follows the address, so the one before stays on the screen for a moment after the click. */
export async function showView(page: Page, name: RegExp | string) {
  await button(page, name).click()
  await page.getByRole('button', { exact: true, name, pressed: true }).waitFor()
  await page.locator('.reserve-board[aria-busy="false"]').waitFor()
}

/** Where an hour of a column's clock is on the screen. */
export async function spot(page: Page, column: number, hour: number) {
  const { height, width, x, y } = await page.locator(`[data-column="${column}"]`).boundingBox()
  return [x + width / 2, y + (height * hour) / 24] as const
}

export async function drag(
  page: Page,
  from: readonly [number, number],
  to: readonly [number, number],
) {
  await page.mouse.move(...from)
  await page.mouse.down()
  await page.mouse.move(...to, { steps: 4 })
  await page.mouse.up()
}

export async function choose(page: Page, field: string, typed: string, option = typed) {
  await page.locator(`input#field-${field}, #field-${field} input`).last().fill(typed)
  await page.locator('.rs__option', { hasText: option }).first().click()
}

export const save = (page: Page) => page.locator('#action-save').last().click()
