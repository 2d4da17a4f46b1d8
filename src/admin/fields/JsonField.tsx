'use client'

import type { JSONFieldClientProps } from 'payload'
import type { ReactNode } from 'react'

import { useField } from '@payloadcms/ui'
import { useState } from 'react'

import { FieldFrame, inputIdOf } from './FieldFrame.js'

/** Payload's own editor is loaded from another host. What is no JSON goes on as a text, for the server to refuse. */
export function JsonField({ field, path, readOnly }: JSONFieldClientProps): ReactNode {
  const state = useField<unknown>({ potentiallyStalePath: path })
  const [typed, setTyped] = useState<string>()

  function change(text: string): void {
    setTyped(text)
    try {
      state.setValue(text.trim() ? JSON.parse(text) : null)
    } catch {
      state.setValue(text)
    }
  }

  return (
    <FieldFrame field={field} state={state} type="textarea">
      <textarea
        className="reserve-json"
        dir="ltr"
        disabled={readOnly || state.disabled}
        id={inputIdOf(state.path)}
        onChange={({ target }) => change(target.value)}
        rows={6}
        spellCheck={false}
        value={
          typed ??
          (state.value === null || state.value === undefined
            ? ''
            : JSON.stringify(state.value, null, 2))
        }
      />
    </FieldFrame>
  )
}
