'use client'

import type { ReactNode } from 'react'

import type { Answer } from '../../booking/public/types.js'

import { useWords } from '../shared/useWords.js'
import { DetailRow } from './primitives.js'

export function AnswerRows({ answers }: { answers: unknown }): ReactNode {
  const { t } = useWords()
  return (Array.isArray(answers) ? (answers as Answer[]) : []).map(({ label, question, value }) => (
    <DetailRow
      key={question}
      label={label}
      value={typeof value === 'boolean' ? t(value ? 'yes' : 'no') : String(value)}
    />
  ))
}
