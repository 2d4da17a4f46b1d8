import { AxeBuilder } from '@axe-core/playwright'
import { existsSync } from 'node:fs'
import path from 'node:path'
import { type BrowserContextOptions, chromium, type Page } from 'playwright-core'

const NAMES = ['chromium', 'chromium-browser', 'google-chrome']

function findChromium() {
  const folders = process.env.PATH.split(path.delimiter)
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)))
  const found = process.env.CHROMIUM ?? candidates.find((file) => existsSync(file))
  if (!found) throw new Error('Install Chromium, or set CHROMIUM to its path.')
  return found
}

export async function startBrowser() {
  const browser = await chromium.launch({
    args: ['--disable-background-networking', '--disable-component-update', '--disable-sync'],
    executablePath: findChromium(),
  })

  /** A visitor of its own. `problems` collects what its pages log as errors, or ask of other hosts. */
  async function visit(options: BrowserContextOptions = {}) {
    const context = await browser.newContext({
      locale: 'en-US',
      viewport: { height: 900, width: 1360 },
      ...options,
    })
    const problems: string[] = []
    context.setDefaultTimeout(15_000)
    context.on(
      'console',
      (message) =>
        message.type() === 'error' && problems.push(`${message.text()} ${message.location().url}`),
    )
    context.on('weberror', (error) => problems.push(error.error().message))
    await context.route(
      ({ hostname }) => hostname !== 'localhost' && hostname !== '127.0.0.1',
      (route) => (problems.push(`Asked for ${route.request().url()}`), route.abort()),
    )
    return { context, page: await context.newPage(), problems }
  }
  return { close: () => browser.close(), visit }
}

/** What axe finds serious or critical within the selector, once nothing is loading or fading in. */
export async function seriousFindings(page: Page, selector: string) {
  await page.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' })
  await page.waitForFunction(() =>
    document
      .getAnimations()
      .every(
        ({ effect, playState }) =>
          playState !== 'running' || effect.getComputedTiming().endTime === Infinity,
      ),
  )
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`))
}
