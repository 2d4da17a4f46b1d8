// Builds the package: `tsc`, and the stylesheets that it leaves behind.
import { execFileSync } from 'node:child_process'
import { cpSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
rmSync('dist', { force: true, recursive: true })
execFileSync(process.execPath, [tsc, '-p', 'tsconfig.build.json'], { stdio: 'inherit' })
cpSync('src', 'dist', { filter: (file) => !/\.tsx?$/.test(file), recursive: true })
