import type { CollectionBeforeChangeHook } from 'payload'

/** Payload gives a new document a key for every field, and then copies them all twice for each field that it validates. */
export const dropUnset: CollectionBeforeChangeHook = ({ data, operation }) =>
  operation === 'create'
    ? Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined))
    : data
