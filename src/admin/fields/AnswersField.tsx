'use client'

import type { JSONFieldClientProps } from 'payload'
import type { ReactNode } from 'react'

import { useField } from '@payloadcms/ui'

import { AnswerRows } from '../detail/AnswerRows.js'
import { FieldFrame } from './FieldFrame.js'

/** The booker's answers, to read. */
export function AnswersField({ field, path }: JSONFieldClientProps): ReactNode {
  const state = useField<unknown>({ potentiallyStalePath: path })
  if (!Array.isArray(state.value)) return null
  return (
    <FieldFrame field={field} state={state} type="">
      <AnswerRows answers={state.value} />
    </FieldFrame>
  )
}
