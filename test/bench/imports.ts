import { build } from 'esbuild'
import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'

import { checkOut, RELEASES } from '../releases/releases.js'
import { median, ms, ratio } from './measure.js'

/** One file for each source file, as that release was built. */
async function buildRelease() {
  const folder = checkOut(RELEASES[0].commit)
  const entryPoints = readdirSync(`${folder}/src`, { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file))
    .map((file) => `${folder}/src/${file}`)
  await build({ entryPoints, format: 'esm', outdir: `${folder}/dist` })
  return `${folder}/dist/index.js`
}

/** In a new process that has imported Payload. */
function timeToImport(file: string) {
  const script = `await import('payload')
    const start = performance.now()
    await import('${pathToFileURL(path.resolve(file))}')
    console.log(performance.now() - start)`
  return Number(execFileSync(process.execPath, ['--input-type=module', '-e', script]))
}

export async function imports(setup) {
  if (setup.name !== 'sqlite') return []
  execFileSync(process.execPath, ['dev/build.mjs'])
  const files = [await buildRelease(), 'dist/index.js']
  const rounds = Array.from({ length: 9 }, () => files.map(timeToImport))
  const [before, now] = files.map((_, index) => median(rounds.map((times) => times[index])))
  return [{ 'First release': ms(before), Ours: ms(now), Faster: ratio(before, now) }]
}
