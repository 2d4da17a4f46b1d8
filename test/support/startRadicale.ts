import { spawn, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

import { freePort } from './freePort.js'

const python = process.env.RADICALE_PYTHON ?? 'python3'

export const hasRadicale = () => spawnSync(python, ['-c', 'import radicale']).status === 0

export const PASSWORD = 'secret-pässword'

/** A real CalDAV server on loopback, with the accounts `user0` to `user49`. */
export async function startRadicale() {
  const folder = mkdtempSync(path.join(tmpdir(), 'radicale-'))
  const [host, users] = [`127.0.0.1:${await freePort()}`, path.join(folder, 'users')]
  const passwords = new Map(Array.from({ length: 50 }, (_, i) => [`user${i}`, PASSWORD]))
  const store = () =>
    writeFileSync(users, [...passwords].map((each) => `${each.join(':')}\n`).join(''))
  store()
  const settings = {
    'auth-delay': '0',
    'auth-htpasswd-encryption': 'plain',
    'auth-htpasswd-filename': users,
    'auth-type': 'htpasswd',
    config: '',
    'server-hosts': host,
    'storage-filesystem-folder': path.join(folder, 'data'),
  }
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value])
  const server = spawn(python, ['-m', 'radicale', ...flags], { stdio: 'ignore' })
  const origin = `http://${host}`
  while (!(await fetch(`${origin}/.web/`).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error('Radicale did not start.')
    await sleep(100)
  }

  let accounts = 0
  return {
    /** An account as its owner's calendar app sees it. */
    async addAccount() {
      const username = `user${accounts++}`
      async function send(method, to, body?, headers = {}) {
        const authorization = `Basic ${Buffer.from(`${username}:${passwords.get(username)}`).toString('base64')}`
        const response = await fetch(`${origin}/${username}/${to}`, {
          body,
          headers: { authorization, ...headers },
          method,
        })
        if (!response.ok) throw new Error(`${method} ${to}: ${response.status}`)
        return response.text()
      }
      const addCalendar = (name, kind = 'VEVENT') =>
        send(
          'MKCALENDAR',
          `${name}/`,
          `<c:mkcalendar xmlns:d="DAV:" xmlns:c="urn:ietf:params:xml:ns:caldav"><d:set><d:prop><d:displayname>${decodeURIComponent(name)}</d:displayname><c:supported-calendar-component-set><c:comp name="${kind}"/></c:supported-calendar-component-set></d:prop></d:set></c:mkcalendar>`,
        )
      await addCalendar('personal')
      return {
        addCalendar,
        login: { password: PASSWORD, url: origin, username },
        put: (to, file) => send('PUT', to, file, { 'content-type': 'text/calendar' }),
        send,
        setPassword: (password) => (passwords.set(username, password), store()),
      }
    },
    close() {
      server.kill()
      rmSync(folder, { force: true, recursive: true })
    },
    host,
  }
}
