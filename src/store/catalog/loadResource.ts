import type { PayloadRequest } from 'payload'

import type { Id, Resource } from '../../engine/types.js'

import { loadCatalog } from './loadCatalog.js'

export async function loadResource(req: PayloadRequest, id: Id): Promise<Resource | undefined> {
  return (await loadCatalog(req, { resources: [id], services: [] })).resources.get(id)
}
