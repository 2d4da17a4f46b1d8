import { existsSync, readdirSync, readFileSync } from 'node:fs'
import path from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((file) => file.endsWith('.md'))
  .map((file) => ({ file, text: readFileSync(file, 'utf8') }))

it("the manual's samples type-check", () => {
  const samples = new Map(
    pages.flatMap(({ file, text }) =>
      [...text.matchAll(/^```(tsx?)\n(.*?)^```/gms)].map(([, type, code], index) => [
        path.resolve(`${file}.${index + 1}.${type}`),
        `${code}\nexport {}`,
      ]),
    ),
  )
  const options = {
    jsx: ts.JsxEmit.ReactJSX,
    module: ts.ModuleKind.NodeNext,
    paths: {
      'payload-plugin-reserve': [path.resolve('src/index.ts')],
      'payload-plugin-reserve/react/locales': [path.resolve('src/exports/locales.ts')],
      'payload-plugin-reserve/*': [path.resolve('src/exports/*.ts')],
    },
    skipLibCheck: true,
    strict: true,
    target: ts.ScriptTarget.ESNext,
  }
  const host = ts.createCompilerHost(options)
  host.readFile = (name) => samples.get(name) ?? ts.sys.readFile(name)
  const program = ts.createProgram([...samples.keys(), 'test/support/samples.d.ts'], options, host)
  const problems = [...samples.keys()].flatMap((name) => {
    const file = program.getSourceFile(name)
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]
  })
  expect(samples.size).toBeGreaterThan(20)
  expect(ts.formatDiagnostics(problems, host)).toBe('')
})

it("the manual's links lead to its pages and headings, and the README lists every page", () => {
  const anchorsOf = (file) =>
    readFileSync(file, 'utf8')
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      )
  const broken = pages.flatMap(({ file, text }) =>
    [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, to, anchor]) => {
      const target = to ? path.join(path.dirname(file), to) : file
      return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor))
        ? []
        : `${file} ${link}`
    }),
  )
  expect(broken).toEqual([])
  expect(
    pages
      .slice(1)
      .filter(({ file }) => !pages[0].text.includes(`(${file})`))
      .map(({ file }) => file),
  ).toEqual([])
})
