import { transformSync } from 'esbuild'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'

/** Inside the project, so that the imports of what is written there resolve. Git ignores it. */
export const SCRATCH = path.resolve('test/.migrations')

export function newFolder() {
  mkdirSync(SCRATCH, { recursive: true })
  return mkdtempSync(`${SCRATCH}/`)
}

/** `payload migrate:create`. It returns the SQL of each direction, as a list of statements. */
export async function createMigration(payload) {
  const folder = payload.db.migrationDir
  const migrationName = String(readdirSync(folder).length).padStart(3, '0')
  await payload.db.createMigration({ forceAcceptWarning: true, migrationName, payload })

  // Payload's command runs under tsx. Here Node loads the file, and so needs JavaScript.
  const file = path.join(
    folder,
    readdirSync(folder).find((name) => /^\d.*\.ts$/.test(name)),
  )
  const text = readFileSync(file, 'utf8')
  writeFileSync(file.replace(/ts$/, 'js'), transformSync(text, { loader: 'ts' }).code)
  rmSync(file)

  const [up, down] = text.split('export async function down').map((half) =>
    [...half.matchAll(/sql`((?:\\`|[^`])*)`/g)]
      .flatMap(([, sql]) => sql.replaceAll('\\`', '`').split(/;\s*$/m))
      .map((statement) => statement.replace(/\s+/g, ' ').trim())
      .filter(Boolean),
  )
  return { down, up }
}

/** `payload migrate` or `migrate:down`. Payload ends the process on a failure; this throws its log. */
export async function run({ logs, payload }, command: 'migrate' | 'migrateDown') {
  const { exit } = process
  process.exit = () => {
    throw new Error(logs.at(-1))
  }
  try {
    await payload.db[command]()
  } finally {
    process.exit = exit
  }
}
