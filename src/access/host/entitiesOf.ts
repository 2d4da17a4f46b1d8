import type { Access, CollectionConfig, GlobalConfig } from 'payload'

export type Operation = 'create' | 'delete' | 'read' | 'readVersions' | 'unlock' | 'update'

export type Rules = Partial<Record<Operation, Access>>

/** A collection or a global, with the operations that it has. */
export type Entity = {
  config: { access?: Rules; auth?: unknown; slug: string; versions?: unknown }
  /** A global and a collection may share a slug. */
  key: string
  operations: Operation[]
}

type Site = { collections?: CollectionConfig[]; globals?: GlobalConfig[] }

export const entitiesOf = ({ collections = [], globals = [] }: Site): Entity[] => [
  ...collections.map((config): Entity => ({
    config,
    key: config.slug,
    operations: ['create', 'read', 'update', 'delete', 'readVersions', 'unlock'],
  })),
  ...globals.map((config): Entity => ({
    config,
    key: `globals/${config.slug}`,
    operations: ['read', 'update', 'readVersions'],
  })),
]
