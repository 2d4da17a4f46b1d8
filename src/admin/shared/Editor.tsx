'use client'

import type { ReactNode } from 'react'

import { useDocumentDrawer } from '@payloadcms/ui'
import { useEffect, useRef } from 'react'

import type { Id } from '../../engine/types.js'

export type Edit = { collection: string; id?: Id; initialData?: Record<string, unknown> }

type Props = { onClose: () => void; onSave?: (doc: { id: Id }) => void } & Edit

/** Payload's own form in a drawer, open for as long as this is mounted. */
export function Editor({ collection, id, initialData, onClose, onSave }: Props): ReactNode {
  const [Drawer, , { closeDrawer, isDrawerOpen, openDrawer }] = useDocumentDrawer({
    collectionSlug: collection,
    id,
  })
  const wasOpen = useRef(false)

  useEffect(() => {
    if (isDrawerOpen) wasOpen.current = true
    else if (wasOpen.current) onClose()
    else openDrawer()
  }, [isDrawerOpen, onClose, openDrawer])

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
