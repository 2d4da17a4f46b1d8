import { z } from 'zod'

import type { Route } from '../Route.js'

import { error } from './publicAnswers.js'

type Schema = { properties?: Record<string, object>; required?: string[] }

function toSchema(schema: z.ZodType, io: 'input' | 'output'): Schema {
  const { $schema, ...rest } = z.toJSONSchema(schema, {
    io,
    override({ jsonSchema, zodSchema }) {
      // Server code may pass a Date, which over HTTP is a text.
      if (zodSchema._zod.def.type === 'date')
        Object.assign(jsonSchema, { format: 'date-time', type: 'string' })
    },
    unrepresentable: 'any',
  })
  return rest as Schema
}

const json = (schema: object): object => ({ 'application/json': { schema } })

const IDEMPOTENCY_KEY = {
  name: 'Idempotency-Key',
  description: 'The same caller, key and request gets the first answer again for 24 hours.',
  in: 'header',
  schema: { type: 'string' },
}

function toOperation(route: Route): object {
  const { input, method, name, path, staff, status = 200, summary } = route
  const hasBody = method !== 'get' && 'operation' in route
  const request = input && toSchema(input, 'input')
  const inPath = [...path.matchAll(/:(\w+)/g)].map(([, each]) => ({
    name: each,
    in: 'path',
    required: true,
    schema: { type: 'string' },
  }))
  const inQuery = Object.entries(request?.properties ?? {}).map(([each, schema]) => ({
    name: each,
    in: 'query',
    required: request?.required?.includes(each) ?? false,
    schema,
  }))
  const content =
    'answer' in route
      ? json(toSchema(route.answer, 'output'))
      : route.mediaType && { [route.mediaType]: {} }

  return {
    operationId: name,
    parameters: [...inPath, ...(hasBody ? [IDEMPOTENCY_KEY] : inQuery)],
    requestBody: hasBody && request ? { content: json(request), required: true } : undefined,
    responses: {
      [status]: { content, description: summary },
      ...('preview' in route &&
        route.preview && {
          200: {
            content: json(toSchema(route.preview.answer, 'output')),
            description: 'A preview',
          },
        }),
      default: { $ref: '#/components/responses/Error' },
    },
    security: [...(staff ? [] : [{}]), { payloadToken: [] }],
    summary,
    tags: [staff ? 'Staff' : 'Public'],
  }
}

/** OpenAPI 3.1, whose requests are the very schemas that the operations parse with. */
export function toOpenApi(routes: Route[]): object {
  const paths: Record<string, Record<string, object>> = {}
  for (const route of routes)
    (paths[route.path.replace(/:(\w+)/g, '{$1}')] ??= {})[route.method] = toOperation(route)
  return {
    openapi: '3.1.0',
    info: { title: 'payload-plugin-reserve', version: '1' },
    paths,
    components: {
      responses: {
        Error: { content: json(toSchema(error, 'output')), description: 'A refusal or a failure' },
      },
      securitySchemes: {
        payloadToken: {
          type: 'http',
          description: "From Payload's login route. Its cookie works too.",
          scheme: 'bearer',
        },
      },
    },
  }
}
