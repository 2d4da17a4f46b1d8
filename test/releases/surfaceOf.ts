import { pathToFileURL } from 'node:url'

import { startPayload } from '../support/startPayload.js'
import { everyOption } from './everyOption.js'

/** What a program can rely on, and what it is held to. The first may only grow, the second only shrink. */
type Surface = { demands: [what: string, where: string][]; offers: string[] }

const NO_DATABASE = {
  dialect: 'sqlite',
  name: 'sqlite',
  transactions: false,
  url: ':memory:',
} as const

function noteFields(surface: Surface, fields, parent: string) {
  for (const field of fields) {
    const at = `${parent}.${field.name}`
    const traits = [
      field.type,
      field.hasMany && 'many',
      field.localized && 'localized',
      field.relationTo,
    ]
    surface.offers.push(`${at}: ${traits.filter(Boolean).join(' ')}`)
    for (const option of field.options ?? [])
      surface.offers.push(`${at} = ${option.value ?? option}`)
    if (field.required && field.defaultValue === undefined) surface.demands.push([at, parent])
    noteFields(surface, field.flattenedFields ?? [], at)
  }
}

function noteSchema(surface: Surface, document, schema, at: string, isInput: boolean) {
  if (!schema) return
  const note = (inner, path) => noteSchema(surface, document, inner, path, isInput)
  if (schema.$ref) return note(document.components.schemas[schema.$ref.split('/').at(-1)], at)
  for (const inner of [schema.allOf, schema.anyOf, schema.oneOf].flat()) note(inner, at)
  for (const value of schema.enum ?? []) surface.offers.push(`${at} = ${value}`)
  if (schema.items) surface.offers.push(`${at}[]:`)
  note(schema.items, `${at}[]`)
  for (const [name, inner] of Object.entries(schema.properties ?? {})) {
    surface.offers.push(`${at}.${name}:`)
    if (isInput && schema.required?.includes(name)) surface.demands.push([`${at}.${name}`, at])
    note(inner, `${at}.${name}`)
  }
}

function noteOpenApi(surface: Surface, document) {
  for (const [path, methods] of Object.entries(document.paths)) {
    for (const [method, { operationId, parameters = [], requestBody, responses }] of Object.entries(
      methods,
    )) {
      const at = `${method.toUpperCase()} ${path}`
      const schemaOf = (body) => body?.content?.['application/json']?.schema
      surface.offers.push(`${at}: ${operationId}`)
      for (const { in: place, name, required, schema } of parameters) {
        surface.offers.push(`${at} ${place} ${name}:`)
        if (required) surface.demands.push([`${at} ${place} ${name}`, at])
        noteSchema(surface, document, schema, `${at} ${place} ${name}`, true)
      }
      if (requestBody) surface.offers.push(`${at} body:`)
      noteSchema(surface, document, schemaOf(requestBody), `${at} body`, true)
      for (const [status, answer] of Object.entries(responses))
        noteSchema(surface, document, schemaOf(answer), `${at} ${status}`, false)
    }
  }
}

/** The collections, fields, tasks, routes and OpenAPI document of the source in a folder, a line each. */
export async function surfaceOf(folder: string): Promise<Surface> {
  const load = (file) => import(`${pathToFileURL(folder)}/src/${file}.js`)
  const { payloadReserve } = await load('index')
  const providers = { ...(await load('exports/google')), ...(await load('exports/outlook')) }
  const surface = { demands: [], offers: [] }

  for (const options of everyOption(providers)) {
    const { payload, request } = await startPayload(NO_DATABASE, {
      adapter: { push: false },
      collections: [
        { slug: 'users', auth: true, fields: [{ name: 'role', type: 'text' }] },
        { slug: 'media', fields: [], upload: true },
      ],
      localization: { defaultLocale: 'en', locales: ['en', 'de'] },
      plugins: [payloadReserve(options)],
      serverURL: 'https://booking.example.com',
    })
    const { collections, endpoints, jobs } = payload.config
    for (const { flattenedFields, slug } of collections) {
      surface.offers.push(`${slug}:`)
      noteFields(surface, flattenedFields, slug)
    }
    for (const { method, path } of endpoints) surface.offers.push(`route ${method} ${path}`)
    for (const { slug } of jobs.tasks ?? []) surface.offers.push(`task ${slug}`)
    noteOpenApi(surface, (await request('GET', '/reserve/openapi.json')).body)
  }
  return surface
}
