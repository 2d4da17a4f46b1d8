import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'

/** What a page loads at first if it imports all of the entry point, and what is there besides. */
async function bundle(entry: string) {
  const { metafile, outputFiles } = await build({
    bundle: true,
    entryPoints: [`src/exports/${entry}.ts`],
    external: ['react', 'react/*'],
    format: 'esm',
    metafile: true,
    minify: true,
    outdir: 'out',
    splitting: true,
    write: false,
  })
  const first = new Set([`out/${entry}.js`])
  for (const file of first) {
    for (const { external, kind, path } of metafile.outputs[file].imports)
      if (kind === 'import-statement' && !external) first.add(path)
  }
  return {
    bytes: [...first].reduce(
      (sum, file) =>
        sum + gzipSync(outputFiles.find(({ path }) => path.endsWith(file)).contents).length,
      0,
    ),
    files: Object.keys(metafile.inputs),
    first: [...first].flatMap((file) => Object.keys(metafile.outputs[file].inputs)),
  }
}

it('the widgets load under 30 KB gzipped at first, other flows later, and no package but React', async () => {
  const { bytes, files, first } = await bundle('react')
  expect(bytes).toBeLessThan(30_000)
  const isLater = (file: string) =>
    /\/(AccountForm|Manage|OwnPage|Repeat|StayPicker|Timetable)\.tsx$/.test(file)
  expect([files.filter(isLater).length, first.filter(isLater)]).toEqual([6, []])
  expect(
    files.filter((file) => !/^src\/(widget|sdk|engine|translations|exports)\//.test(file)),
  ).toEqual([])
})

it('the client brings nothing but itself', async () => {
  expect((await bundle('sdk')).files.filter((file) => !file.includes('sdk'))).toEqual([])
})
