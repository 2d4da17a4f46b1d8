import { sqliteAdapter } from '@payloadcms/db-sqlite'
import { rmSync } from 'node:fs'
import path from 'node:path'
import { buildConfig, configToJSONSchema } from 'payload'
import { generateTypes } from 'payload/node'
import ts from 'typescript'
import { afterAll, expect, it } from 'vitest'

import { google } from '../../src/exports/google.js'
import { outlook } from '../../src/exports/outlook.js'
import { payloadReserve } from '../../src/index.js'
import { newFolder } from '../migration/migrations.js'
import { everyOption } from '../releases/everyOption.js'

const folder = newFolder()
afterAll(() => rmSync(folder, { recursive: true }))
const outputFile = path.join(folder, 'payload-types.ts')

const config = await buildConfig({
  collections: [{ slug: 'users', auth: true, fields: [{ name: 'role', type: 'text' }] }],
  db: sqliteAdapter({ client: { url: ':memory:' } }),
  plugins: [payloadReserve(everyOption({ google, outlook })[0])],
  secret: 'only-for-tests',
  serverURL: 'https://booking.example.com',
  typescript: { outputFile },
})

it('the least data of each collection compiles against the generated types', async () => {
  await generateTypes(config, { log: false })
  const sample = path.resolve('test/package/minimalData.ts')
  const options = {
    module: ts.ModuleKind.NodeNext,
    skipLibCheck: true,
    strict: true,
    target: ts.ScriptTarget.ESNext,
  }
  const host = ts.createCompilerHost(options)
  const program = ts.createProgram([outputFile, sample], options, host)
  const problems = [outputFile, sample].flatMap((file) =>
    program.getSemanticDiagnostics(program.getSourceFile(file)),
  )
  expect(ts.formatDiagnostics(problems, host)).toBe('')
})

it('no field with a default is required in the generated types', () => {
  const withDefaults = (fields, schema, at) =>
    fields.flatMap(({ defaultValue, flattenedFields = [], name }) => {
      const own = schema.properties[name]
      const found = { isRequired: schema.required.includes(name), path: `${at}.${name}` }
      return [
        ...(defaultValue === undefined ? [] : [found]),
        ...withDefaults(flattenedFields, own?.items ?? own, found.path),
      ]
    })
  const { definitions } = configToJSONSchema(config, 'number')
  const fields = config.collections
    .filter(({ slug }) => !slug.startsWith('payload-'))
    .flatMap(({ flattenedFields, slug }) => withDefaults(flattenedFields, definitions[slug], slug))
  expect(fields.map((field) => field.path)).toContain('reservation-policies.rules.type')
  expect(fields.filter(({ isRequired }) => isRequired)).toEqual([])
})
