// Bundles the embed script, and wraps it in a module so that any bundler takes it along.
import { build } from 'esbuild'
import { writeFileSync } from 'node:fs'

export async function setup() {
  const { outputFiles } = await build({
    alias: { react: 'preact/compat', 'react-dom': 'preact/compat' },
    banner: { js: '/*! payload-plugin-reserve (MIT), with Preact (MIT, (c) Jason Miller) */' },
    bundle: true,
    charset: 'utf8',
    entryPoints: ['src/embed/browser/main.tsx'],
    format: 'iife',
    jsxImportSource: 'preact',
    logLevel: 'error',
    minify: true,
    target: 'es2022',
    write: false,
  })
  writeFileSync(
    'src/embed/script.js',
    `export const SCRIPT = ${JSON.stringify(outputFiles[0].text)}\n`,
  )
}
