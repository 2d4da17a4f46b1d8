import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

import { freePort } from './freePort.js'

function findBinaries() {
  const debian = '/usr/lib/postgresql'
  const versions = existsSync(debian) ? readdirSync(debian) : []
  const folders = [
    ...versions.map((version) => path.join(debian, version, 'bin')),
    ...(process.env.PATH ?? '').split(path.delimiter),
  ]
  const found = folders.find((folder) => existsSync(path.join(folder, 'initdb')))
  if (!found) throw new Error('initdb was not found; install PostgreSQL')
  return found
}

/** A throwaway server with PostgreSQL's default settings, but in a zone other than UTC. */
export async function startPostgres() {
  const bin = findBinaries()
  const data = mkdtempSync(path.join(tmpdir(), 'reserve-postgres-'))
  // PostgreSQL refuses to run as root.
  const user = process.getuid?.() === 0 ? { gid: 65534, uid: 65534 } : undefined
  if (user) chownSync(data, user.uid, user.gid)
  const options = { ...user, cwd: data }

  const init = [
    '-D',
    data,
    '-U',
    'postgres',
    '-A',
    'trust',
    '-E',
    'UTF8',
    '--locale=C',
    '--no-sync',
  ]
  execFileSync(path.join(bin, 'initdb'), init, { ...options, stdio: 'pipe' })
  const port = await freePort()
  const settings = ['-h', '127.0.0.1', '-p', String(port), '-k', data, '-c', 'timezone=Asia/Tehran']
  const server = spawn(path.join(bin, 'postgres'), ['-D', data, ...settings], {
    ...options,
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  await new Promise<void>((resolve, reject) => {
    server.stderr.on('data', (line) => String(line).includes('ready to accept') && resolve())
    server.on('exit', () => reject(new Error('postgres stopped while starting')))
  })

  return {
    async stop() {
      if (server.kill('SIGQUIT')) await once(server, 'exit')
      rmSync(data, { force: true, recursive: true })
    },
    url: `postgres://postgres@127.0.0.1:${port}/DATABASE`,
  }
}
