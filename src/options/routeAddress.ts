import type { PayloadRequest } from 'payload'

import { formatAdminURL } from 'payload/shared'

/** The full address of one of the plugin's routes. Behind a proxy, the host sets `serverURL`. */
export function routeAddress({ origin, payload }: PayloadRequest, path: `/${string}`): string {
  const { routes, serverURL } = payload.config
  return formatAdminURL({
    apiRoute: routes.api,
    path: `/reserve${path}`,
    serverURL: serverURL || origin,
  })
}
