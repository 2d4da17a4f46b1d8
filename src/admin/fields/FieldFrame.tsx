'use client'

import type { FieldType } from '@payloadcms/ui'
import type { StaticDescription, StaticLabel } from 'payload'
import type { ReactNode } from 'react'

import { FieldDescription, FieldError, FieldLabel } from '@payloadcms/ui'

import '../shared/shared.css'
import './fields.css'

type Props = {
  children: ReactNode
  field: { admin?: { description?: StaticDescription }; label?: StaticLabel; required?: boolean }
  state: FieldType<unknown>
  /** Payload's class for that kind of field, which brings its look. */
  type: string
}

export const inputIdOf = (path: string): string => `field-${path.replace(/\./g, '__')}`

/** The label, error and description that Payload gives its own fields. */
export function FieldFrame({ children, field, state, type }: Props): ReactNode {
  const { customComponents, path, showError } = state
  return (
    <div className={`field-type reserve-field ${type}${showError ? ' error' : ''}`}>
      <FieldLabel
        htmlFor={inputIdOf(path)}
        label={field.label}
        path={path}
        required={field.required}
      />
      <div className="field-type__wrap">
        <FieldError path={path} showError={showError} />
        {children}
      </div>
      {customComponents?.Description ?? (
        <FieldDescription description={field.admin?.description} path={path} />
      )}
    </div>
  )
}
