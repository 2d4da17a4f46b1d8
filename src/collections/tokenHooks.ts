import type { CollectionConfig } from 'payload'

import type { PublicCollection } from '../options/collectionNames.js'

import { noteTokensIn } from '../store/tokens/knownTokens.js'

type Documents = { data?: unknown; doc?: unknown; originalDoc?: unknown }

function note({ data, doc, originalDoc }: Documents): void {
  for (const each of [data, doc, originalDoc]) noteTokensIn(each)
}

/** They note each token before the host's hooks see it, so that it is known in their errors. */
export const tokenHooks = (name: PublicCollection): CollectionConfig['hooks'] =>
  name === 'reservations' || name === 'resources'
    ? { afterRead: [note], beforeChange: [note], beforeRead: [note], beforeValidate: [note] }
    : {}
