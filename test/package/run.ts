// Installs the package into new Payload apps and books there. It installs the packed tarball or,
// with --git, this repository's last commit by its git URL.
import { execFileSync } from 'node:child_process'
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { pathToFileURL } from 'node:url'

const folder = mkdtempSync(path.join(tmpdir(), 'reserve-app-'))
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, stdio: 'inherit' })

const { devDependencies, name, version } = JSON.parse(readFileSync('package.json', 'utf8'))
let source = `git+${pathToFileURL('.')}`
if (!process.argv.includes('--git')) {
  run('.', 'npm', 'pack', '--silent', '--pack-destination', folder)
  source = path.join(folder, `${name}-${version}.tgz`)
  run('.', 'npx', 'publint', '--strict', source)
}

function tryIn(file: string, more = {}) {
  const app = path.join(folder, file)
  const needed = ['payload', '@payloadcms/db-sqlite', 'graphql', 'typescript', '@types/node']
  const dependencies = {
    ...Object.fromEntries(needed.map((each) => [each, devDependencies[each]])),
    ...more,
  }
  mkdirSync(app)
  writeFileSync(
    path.join(app, 'package.json'),
    JSON.stringify({ dependencies, private: true, type: 'module' }),
  )
  copyFileSync(`test/package/${file}.ts`, path.join(app, 'app.ts'))
  run(app, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', source)
  run(
    app,
    'npx',
    ...'tsc --strict --skipLibCheck --module nodenext --target es2022 app.ts'.split(' '),
  )
  run(app, process.execPath, 'app.js')
}

tryIn('app')
// Payload's MCP plugin wants exactly its own version of Payload.
tryIn(
  'mcpApp',
  Object.fromEntries(
    ['payload', '@payloadcms/db-sqlite', '@payloadcms/plugin-mcp'].map((each) => [each, '3.90.1']),
  ),
)
rmSync(folder, { force: true, recursive: true })
