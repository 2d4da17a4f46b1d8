'use client'

import type { ReactNode } from 'react'

import { useAuth } from '@payloadcms/ui'

import type { Edit } from '../shared/Editor.js'

import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'

type Props = {
  block?: Edit['initialData']
  booking?: Edit['initialData']
  onCreate: (edit: Edit) => void
}

/** "New booking" and "Block time", as far as the user may create them. */
export function CreateButtons({ block, booking, onCreate }: Props): ReactNode {
  const [{ slugs }, { t }] = [useSettings(), useWords()]
  const permissions = useAuth().permissions?.collections
  const button = (
    collection: string,
    initialData: Edit['initialData'],
    text: string,
    style = '',
  ): ReactNode =>
    permissions?.[collection]?.create && (
      <button
        className={`reserve-button ${style}`}
        onClick={() => onCreate({ collection, initialData })}
        type="button"
      >
        {text}
      </button>
    )
  return (
    <>
      {button(slugs.reservations, booking, t('calendarNew'), 'reserve-button--primary')}
      {button(slugs.blocks, block, t('calendarBlock'))}
    </>
  )
}
