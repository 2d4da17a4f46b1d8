'use client'

import type { ReactNode } from 'react'

import { useWords } from '../../admin/shared/useWords.js'

export function AmountCell({
  rowData: { amount, currency },
}: {
  rowData: { amount?: number; currency?: string }
}): ReactNode {
  const { format } = useWords()
  return (
    <span suppressHydrationWarning>
      {currency && amount !== undefined ? format.money(amount, currency) : amount}
    </span>
  )
}
