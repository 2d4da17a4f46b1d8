import { execFileSync } from 'node:child_process'
import { existsSync, renameSync, rmSync } from 'node:fs'
import path from 'node:path'

import { newFolder, SCRATCH } from '../migration/migrations.js'
import { firstRelease } from './firstRelease.js'

/**
 * Every release, oldest first. A new one is one more entry: its commit, and a `scenario` that adds
 * the options and records that it brought to those of the one before.
 */
export const RELEASES = [{ commit: '6adf614', scenario: firstRelease }]

/** The folder with the release's `src` and `package.json`, taken from the repository's history. */
export function checkOut(commit: string) {
  const folder = path.join(SCRATCH, commit)
  if (existsSync(folder)) return folder
  let input
  try {
    input = execFileSync('git', ['archive', commit, 'src', 'package.json'], {
      maxBuffer: 2 ** 28,
      stdio: 'pipe',
    })
  } catch (cause) {
    throw new Error(
      `The release ${commit} is not in this checkout's history. In a shallow clone, run "git fetch --unshallow".`,
      { cause },
    )
  }
  const unpacked = newFolder()
  execFileSync('tar', ['-x', '-C', unpacked], { input })
  try {
    renameSync(unpacked, folder)
  } catch (error) {
    rmSync(unpacked, { recursive: true })
    // Another worker may have been faster.
    if (!existsSync(folder)) throw error
  }
  return folder
}
