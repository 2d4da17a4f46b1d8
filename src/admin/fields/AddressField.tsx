'use client'

import type { TextFieldClientProps } from 'payload'
import type { ReactNode } from 'react'

import { useField } from '@payloadcms/ui'

import { CopyButton } from '../shared/CopyButton.js'
import { FieldFrame, inputIdOf } from './FieldFrame.js'

/** An address to hand on. Payload's own read-only input is disabled, so the keyboard cannot reach it. */
export function AddressField({ field, path }: TextFieldClientProps): ReactNode {
  const state = useField<null | string>({ potentiallyStalePath: path })
  const address = state.value ?? ''
  return (
    <FieldFrame field={field} state={state} type="text">
      <div className="reserve-address">
        <input
          dir="ltr"
          id={inputIdOf(state.path)}
          onFocus={({ target }) => target.select()}
          readOnly
          type="text"
          value={address}
        />
        <CopyButton text={address} />
      </div>
    </FieldFrame>
  )
}
