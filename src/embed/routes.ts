import type { PayloadRequest } from 'payload'

import type { Route } from '../endpoints/Route.js'

import { notFound } from '../booking/Refusal.js'
import { digest } from '../booking/requests/secrets.js'
import { EMBED_LANGUAGES } from './languages.js'

type File = { etag: string; text: string }

const files = new Map<string, File>()

/** The same for everyone until the package is upgraded, and so kept by browsers and proxies. */
async function serve(
  { headers: given }: PayloadRequest,
  name: string,
  type: string,
  read: () => Promise<string>,
): Promise<Response> {
  if (!files.has(name)) {
    const text = await read()
    files.set(name, {
      etag: `W/"${digest(text).slice(0, 20)}"`,
      text,
    })
  }
  const { etag, text } = files.get(name)!
  const headers = {
    'Access-Control-Allow-Origin': '*',
    'Cache-Control': 'public, max-age=3600, stale-while-revalidate=86400',
    'Content-Type': `${type}; charset=utf-8`,
    'Cross-Origin-Resource-Policy': 'cross-origin',
    ETag: etag,
    Vary: 'Origin',
    'X-Content-Type-Options': 'nosniff',
  }
  const isKnown = given.get('if-none-match')?.includes(etag.slice(2))
  return new Response(isKnown ? null : text, { headers, status: isKnown ? 304 : 200 })
}

async function serveLanguage(req: PayloadRequest): Promise<Response> {
  const language = EMBED_LANGUAGES.find((each) => req.routeParams?.file === `${each}.json`)
  if (!language) throw notFound('file', 'language')
  return serve(req, language, 'application/json', async () =>
    JSON.stringify(Reflect.get(await import('../exports/locales.js'), language)),
  )
}

export const embedRoutes: Route[] = [
  {
    name: 'embedScript',
    mediaType: 'text/javascript',
    method: 'get',
    path: '/embed.js',
    respond: ({ req }) =>
      serve(req, 'script', 'text/javascript', async () => (await import('./script.js')).SCRIPT),
    summary: 'Defines <reserve-booking>, <reserve-classes> and <reserve-manage>',
  },
  {
    name: 'embedLanguage',
    mediaType: 'application/json',
    method: 'get',
    path: '/embed/:file',
    respond: ({ req }) => serveLanguage(req),
    summary: "The script's texts in one language, such as de.json",
  },
]
