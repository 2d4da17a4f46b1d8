import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { describe, expect, it, onTestFinished } from 'vitest'

import { inOwnProcess } from '../migration/inOwnProcess.js'
import { newFolder } from '../migration/migrations.js'
import { checkOut, RELEASES } from '../releases/releases.js'
import { typeBreaks } from '../releases/typeBreaks.js'

const OPTIONS = {
  jsx: ts.JsxEmit.ReactJSX,
  module: ts.ModuleKind.NodeNext,
  skipLibCheck: true,
  strict: true,
  target: ts.ScriptTarget.ESNext,
}

const packageIn = (folder) => JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'))
const sourceOf = (folder, entry) =>
  path.resolve(folder, packageIn(folder).exports[entry].default.replace(/dist(.*)js/, 'src$1ts'))

describe.each(RELEASES)('a program written against $commit', ({ commit }) => {
  it('finds every entry point and export, with types that still fit', () => {
    const folder = checkOut(commit)
    const entries = Object.keys(packageIn(folder).exports)
    expect(Object.keys(packageIn('.').exports)).toEqual(expect.arrayContaining(entries))

    const pairs = entries.map((entry) => [sourceOf(folder, entry), sourceOf('.', entry)])
    const program = ts.createProgram(pairs.flat(), OPTIONS)
    expect(pairs.flatMap((files) => typeBreaks(program, ...files))).toEqual([])
  })

  it('finds every option, collection, field, route and parameter, and is asked for no more', async () => {
    const [was, is] = await Promise.all(
      [checkOut(commit), path.resolve('.')].map((folder) =>
        inOwnProcess('test/releases/surfaceMain.ts', { folder }),
      ),
    )
    expect(was.offers).toEqual(
      expect.arrayContaining([
        'reservations.items.resource: relationship resources',
        'services.durationType = full-day',
        'GET /slots query guestCount:',
        'POST /book body.holdToken:',
      ]),
    )
    const offered = new Set(is.offers)
    expect(was.offers.filter((line) => !offered.has(line))).toEqual([])

    const existed = (where) => was.offers.some((line) => line.startsWith(`${where}:`))
    const demanded = new Set(was.demands.map(([what]) => what))
    expect(is.demands.filter(([what, where]) => existed(where) && !demanded.has(what))).toEqual([])
  })
})

it('the comparison of types tells a break from an addition', () => {
  const call = (input, answer) =>
    `export declare function call(input: ${input}): Promise<${answer}>`
  const released = call(
    '{ a: string; b?: 1 | 2; on?: (event: { id: number }) => void }',
    '{ code: "x" | "y"; list: { n: number }[] }',
  )
  const CHANGES = [
    ['a: string', 'a?: number | string; c?: true', undefined],
    ['"y";', '"y" | "z"; more: string;', undefined],
    ['id: number', 'id: number; at: Date', undefined],
    ['call', 'renamed', 'call is no longer exported'],
    ['a: string', 'a: string; c: true', 'call(1).c is new and required'],
    ['b?:', 'b:', 'call(1).b is now required'],
    ['1 | 2', '1', 'call(1).b no longer has 2'],
    ['id: number', 'key: number', 'call(1).on(1).id has gone'],
    [' | "y"', '', 'call()[].code no longer has "y"'],
    ['n: number', 'n?: number', 'call()[].list[].n was number, and may now be number | undefined'],
    ['void })', 'void }, more: 1)', 'call needs more arguments'],
  ]
  const folder = newFolder()
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const [first, ...files] = [
    released,
    ...CHANGES.map(([from, to]) => released.replace(from, to)),
  ].map((text, index) => {
    const file = path.join(folder, `${index}.ts`)
    writeFileSync(file, text)
    return file
  })
  const program = ts.createProgram([first, ...files], {
    ...OPTIONS,
    lib: ['lib.es5.d.ts'],
    types: [],
  })
  expect(files.map((file) => typeBreaks(program, first, file)[0])).toEqual(
    CHANGES.map((change) => change[2]),
  )
})
