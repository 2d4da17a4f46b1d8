import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'

const TYPES = { '/index.html': 'text/html', '/site.css': 'text/css', '/site.js': 'text/javascript' }

/** A site with no React and no Payload, on an origin of its own. */
export async function serveOtherSite(app: string, port = 0) {
  const server = createServer(({ url }, response) => {
    const file = new URL(url!, app).pathname.replace(/^\/$/, '/index.html') as keyof typeof TYPES
    if (!Object.hasOwn(TYPES, file)) return void response.writeHead(204).end()
    response.writeHead(200, {
      'Content-Security-Policy': `default-src 'none'; script-src 'self' ${app}; connect-src ${app}; img-src 'self' ${app}; style-src 'self'; require-trusted-types-for 'script'`,
      'Content-Type': TYPES[file],
    })
    response.end(
      readFileSync(new URL(`.${file}`, import.meta.url), 'utf8').replace('APP_ORIGIN', app),
    )
  })
  await once(server.listen(port, '127.0.0.1').unref(), 'listening')
  return {
    close: () => server.close(),
    origin: `http://127.0.0.1:${(server.address() as { port: number }).port}`,
  }
}
