import type { CollectionConfig } from 'payload'

import { takeFlags } from '../reservations/hooks/takeFlags.js'
import { checkInput } from './checkInput.js'
import { checkReferences } from './checkReferences.js'

/** Hooks are where REST, GraphQL, the admin panel and the Local API all meet. */
export const withInputChecks = ({ hooks, ...collection }: CollectionConfig): CollectionConfig => ({
  ...collection,
  hooks: {
    ...hooks,
    // Last, so that an owner learns nothing from it about what is not theirs.
    beforeChange: [...(hooks?.beforeChange ?? []), checkReferences],
    // After the one that takes a call's flags off its request, which a refusal must not leave there.
    beforeOperation: [
      ...(hooks?.beforeOperation ?? []).filter((hook) => hook === takeFlags),
      checkInput,
      ...(hooks?.beforeOperation ?? []).filter((hook) => hook !== takeFlags),
    ],
  },
})
