import { readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import { expect, it } from 'vitest'

const withoutEnding = (file: string) => file.replace(/\.(js|tsx?)$/, '')

/** Each source file with those that it imports, types included. */
const imports = new Map(
  readdirSync('src', { encoding: 'utf8', recursive: true })
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => [
      withoutEnding(file),
      [...readFileSync(path.join('src', file), 'utf8').matchAll(/from '(\.[^']+)'/g)].map(
        ([, target]) => withoutEnding(path.join(path.dirname(file), target)),
      ),
    ]),
)

it('has no circle of imports', () => {
  const [circles, done] = [[], new Set()]
  function visit(file: string, trail: string[]) {
    if (trail.includes(file)) return void circles.push(trail.slice(trail.indexOf(file)).join(' > '))
    if (done.has(file)) return
    for (const next of imports.get(file) ?? []) visit(next, [...trail, file])
    done.add(file)
  }
  for (const file of imports.keys()) visit(file, [])
  expect(imports.size).toBeGreaterThan(100)
  expect(circles).toEqual([])
})

it('lets only the list of features and the entry points import a feature', () => {
  const features = imports.get('features').filter((file) => file.endsWith('/feature'))
  expect(features).toContain('calendar-sync/feature')
  for (const folder of features.map((file) => path.dirname(file) + '/')) {
    const outsiders = [...imports].filter(
      ([file, targets]) =>
        !file.startsWith(folder) && targets.some((each) => each.startsWith(folder)),
    )
    expect(
      outsiders.map(([file]) => file).filter((file) => !/^(exports\/|index$)/.test(file)),
    ).toEqual(['features'])
  }
})
