'use client'

import type { ReactNode } from 'react'

import { toast, useTranslation } from '@payloadcms/ui'

import './shared.css'

type Props = {
  /** What the toast says. */
  done?: string
  label?: string
  text: string
}

export function CopyButton({ done, label, text }: Props): ReactNode {
  const { t } = useTranslation()
  const name = label ?? t('general:copy')

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text)
      toast.success(done ?? t('general:copied'))
    } catch {
      // There is no clipboard on a page without https.
      window.prompt(name, text)
    }
  }

  return (
    <button className="reserve-button" onClick={() => void copy()} type="button">
      {name}
    </button>
  )
}
