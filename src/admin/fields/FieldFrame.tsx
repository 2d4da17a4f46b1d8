'use client'

import type { FieldType } from '@payloadcms/ui'
import type { StaticDescription, StaticLabel } from 'payload'
import type { ReactNode } from 'react'

import { FieldDescription, FieldError, FieldLabel } from '@payloadcms/ui'

import { en } from '../../translations/en.js'
import { keyOf } from '../../translations/translate.js'
import { useWords } from '../shared/useWords.js'
import '../shared/shared.css'
import './fields.css'

type Props = {
  children: ReactNode
  field: {
    admin?: { description?: StaticDescription }
    label?: StaticLabel
    name: string
    required?: boolean
  }
  state: FieldType<unknown>
  /** Payload's class for that kind of field, which brings its look. */
  type: string
}

export const inputIdOf = (path: string): string => `field-${path.replace(/\./g, '__')}`

/** The label, error and description that Payload gives its own fields. */
export function FieldFrame({ children, field, state, type }: Props): ReactNode {
  const { customComponents, path, showError } = state
  const [{ t }, key] = [useWords(), keyOf('field', field.name)]
  // The plugin's own label is looked up again, so that the host's translations win.
  const isUsual = typeof field.label === 'object' && field.label.en === en[key]
  return (
    <div className={`field-type reserve-field ${type}${showError ? ' error' : ''}`}>
      <FieldLabel
        htmlFor={inputIdOf(path)}
        label={isUsual ? t(key) : field.label}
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
