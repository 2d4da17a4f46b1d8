// Builds the package: `tsc`, the embed script, the stylesheets that `tsc` leaves behind, and the server's bundle.
import { execFileSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'

import { setup as buildEmbed } from './buildEmbed.mjs'
import { bundleServer } from './bundleServer.mjs'

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
rmSync('dist', { force: true, recursive: true })
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
await buildEmbed()
cpSync('src', 'dist', { filter: (file) => !/\.tsx?$/.test(file), recursive: true })
await bundleServer()
