import type { Endpoint } from 'payload'

import type { Options } from '../options/types.js'
import type { Route } from './Route.js'

import { routeAddress } from '../options/routeAddress.js'
import { toOpenApi } from './openapi/toOpenApi.js'
import { holdRoutes, publicRoutes, quoteRoute } from './routes/publicRoutes.js'
import { staffRoutes } from './routes/staffRoutes.js'
import { toEndpoint } from './toEndpoint.js'

export function createEndpoints({ currency, slotHolds }: Options, others: Route[]): Endpoint[] {
  let document: object | undefined
  const routes: Route[] = [
    ...publicRoutes,
    ...(slotHolds.enabled ? holdRoutes : []),
    ...(currency ? [quoteRoute] : []),
    ...staffRoutes,
    ...others,
    {
      name: 'openApi',
      mediaType: 'application/json',
      method: 'get',
      path: '/openapi.json',
      respond({ req }) {
        const servers = [{ url: routeAddress(req, '/').replace(/\/$/, '') }]
        return Promise.resolve(
          Response.json({
            ...(document ??= toOpenApi(routes.filter(({ isAtRoot }) => !isAtRoot))),
            servers,
          }),
        )
      },
      summary: 'This document',
    },
  ]
  return routes.map(toEndpoint)
}
