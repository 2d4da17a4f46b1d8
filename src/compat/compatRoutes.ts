import { z } from 'zod'

import type { Session } from '../booking/Session.js'
import type { Route } from '../endpoints/Route.js'

import { findCustomers } from '../booking/desk/searchCustomers.js'
import { count, optional, parse, text } from '../booking/input/schemas.js'
import { requireStaffOrOwner } from '../booking/Session.js'
import { resourceAvailability, resourceAvailabilitySchema } from './resourceAvailability.js'

const searchSchema = z.object({
  limit: optional(count),
  page: optional(count),
  search: optional(text),
})

const MAX_PAGE = 50

const toListed = ({ collection, ...doc }: Record<string, unknown>): object => ({
  ...doc,
  ...Object.fromEntries(['firstName', 'lastName', 'phone'].map((name) => [name, doc[name] ?? ''])),
})

/** payload-reserve's routes that the plugin's own components do not use. */
export const compatRoutes: Route[] = [
  {
    name: 'resourceAvailability',
    answer: z.looseObject({
      busy: z.array(z.looseObject({})),
      days: z.array(z.looseObject({})),
      timeZone: z.string(),
    }),
    input: resourceAvailabilitySchema,
    method: 'get',
    operation: resourceAvailability,
    path: '/resource-availability',
    staff: true,
    summary: "A resource's hours and busy time, as payload-reserve gives them",
  },
  {
    name: 'customerSearch',
    answer: z.object({
      docs: z.array(z.looseObject({})),
      hasNextPage: z.boolean(),
      totalDocs: z.number(),
    }),
    input: searchSchema,
    isAtRoot: true,
    method: 'get',
    async operation(session: Session, input: unknown): Promise<object> {
      requireStaffOrOwner(session)
      const { limit = 10, page = 1, search = '' } = parse(searchSchema, input)
      const [found, size] = [await findCustomers(session, search), Math.min(limit, MAX_PAGE)]
      return {
        docs: found.slice((page - 1) * size, page * size).map(toListed),
        hasNextPage: page * size < found.length,
        totalDocs: found.length,
      }
    },
    path: '/reservation-customer-search',
    staff: true,
    summary: 'Find customers, as payload-reserve does',
  },
]
