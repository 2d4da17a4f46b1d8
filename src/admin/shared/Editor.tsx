'use client'

import type { ReactNode } from 'react'

import { useDocumentDrawer } from '@payloadcms/ui'

import type { Id } from '../../engine/types.js'

import { useOpenWhileMounted } from './useOpenWhileMounted.js'

export type Edit = { collection: string; id?: Id; initialData?: Record<string, unknown> }

type Props = { onClose: () => void; onSave?: (doc: { id: Id }) => void } & Edit

/** Payload's own form in a drawer, open for as long as this is mounted. */
export function Editor({ collection, id, initialData, onClose, onSave }: Props): ReactNode {
  const [Drawer, , { closeDrawer, isDrawerOpen, openDrawer }] = useDocumentDrawer({
    collectionSlug: collection,
    id,
  })
  useOpenWhileMounted(isDrawerOpen, openDrawer, onClose)

  return (
    <Drawer
      initialData={initialData}
      onDelete={closeDrawer}
      onSave={({ doc }) => {
        onSave?.(doc)
        closeDrawer()
      }}
      redirectAfterCreate={false}
      redirectAfterDelete={false}
      redirectAfterDuplicate={false}
    />
  )
}
