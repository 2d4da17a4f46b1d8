'use client'

import type { FieldType } from '@payloadcms/ui'
import type { ComponentProps, HTMLAttributes, ReactNode } from 'react'

import { ChevronIcon, ReactSelect, XIcon } from '@payloadcms/ui'

import { inputIdOf } from './FieldFrame.js'

type Indicator = { innerProps: HTMLAttributes<HTMLElement> }
type Props = { readOnly?: boolean; state: FieldType<unknown> } & ComponentProps<typeof ReactSelect>

/** Payload's own are tab stops that screen readers cannot see. The arrow keys and Backspace do the same. */
const INDICATORS = {
  ClearIndicator: ({ innerProps }: Indicator) => (
    <span {...innerProps} className="clear-indicator">
      <XIcon className="clear-indicator__icon" />
    </span>
  ),
  DropdownIndicator: ({ innerProps }: Indicator) => (
    <span {...innerProps} className="dropdown-indicator">
      <ChevronIcon className="dropdown-indicator__icon" />
    </span>
  ),
}

/** Payload's select, for one value of a field. */
export const Picker = ({ readOnly, state, ...props }: Props): ReactNode => (
  <ReactSelect
    components={INDICATORS}
    disabled={readOnly || state.disabled}
    inputId={inputIdOf(state.path)}
    isClearable
    onChange={(option) => state.setValue(Array.isArray(option) ? null : (option?.value ?? null))}
    showError={state.showError}
    {...props}
  />
)
