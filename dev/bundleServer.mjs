// Node spends most of an import on finding and linking files, so what a Payload config imports is
// joined into a few. The components stay one file each, as their 'use client' marks need.
import { build } from 'esbuild'
import { readdirSync, rmSync } from 'node:fs'
import path from 'node:path'

const JOINED = ['caldav', 'google', 'ics', 'mcp', 'outlook', 'stripe'].map((name) => `${name}.js`)

const shared = {
  bundle: true,
  format: 'esm',
  logLevel: 'error',
  metafile: true,
  outbase: 'dist',
  outdir: 'dist',
  packages: 'external',
  splitting: true,
}

export async function bundleServer() {
  const entries = (isJoined) =>
    readdirSync('dist/exports')
      .filter((file) => file.endsWith('.js') && JOINED.includes(file) === isJoined)
      .map((file) => `dist/exports/${file}`)
  const apart = await build({
    ...shared,
    entryPoints: entries(false),
    external: ['*.css'],
    // So that files which only pass exports on are counted too.
    ignoreAnnotations: true,
    outdir: 'unwritten',
    write: false,
  })
  const joined = await build({
    ...shared,
    allowOverwrite: true,
    charset: 'utf8',
    chunkNames: 'server/[name]-[hash]',
    entryPoints: ['dist/index.js', ...entries(true)],
    platform: 'node',
  })

  const needed = { ...apart.metafile.inputs, ...joined.metafile.outputs }
  for (const file of readdirSync('dist', { recursive: true })) {
    const name = path.posix.join('dist', ...file.split(path.sep))
    if (name.endsWith('.js') && !(name in needed)) rmSync(name)
  }
}
