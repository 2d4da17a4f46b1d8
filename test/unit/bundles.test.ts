import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'
import { expect, it } from 'vitest'

async function bundle(entry: string) {
  const { metafile, outputFiles } = await build({
    bundle: true,
    entryPoints: [`src/exports/${entry}.ts`],
    external: ['react', 'react/*'],
    format: 'esm',
    metafile: true,
    minify: true,
    write: false,
  })
  return { bytes: gzipSync(outputFiles[0].contents).length, files: Object.keys(metafile.inputs) }
}

it('the widgets come to under 30 KB gzipped, with no package but React', async () => {
  const { bytes, files } = await bundle('react')
  expect(bytes).toBeLessThan(30_000)
  expect(
    files.filter((file) => !/^src\/(widget|sdk|engine|translations|exports)\//.test(file)),
  ).toEqual([])
})

it('the client brings nothing but itself', async () => {
  expect((await bundle('sdk')).files.filter((file) => !file.includes('sdk'))).toEqual([])
})
