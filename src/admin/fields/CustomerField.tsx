'use client'

import type { RelationshipFieldClientProps } from 'payload'
import type { ReactNode } from 'react'

import { useAuth, useDebounce, useField } from '@payloadcms/ui'
import { useState } from 'react'

import type { Id } from '../../engine/types.js'

import { nameOf, textOf } from '../../store/details/nameOf.js'
import { Editor } from '../shared/Editor.js'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { FieldFrame } from './FieldFrame.js'
import { Picker } from './Picker.js'

type Customer = { id: Id } & Record<string, unknown>

const toOption = (customer: Customer): { label: string; value: Id } => ({
  label: [nameOf(customer), textOf(customer.email), textOf(customer.phone)]
    .filter(Boolean)
    .join(' · '),
  value: customer.id,
})

/** What was searched for and not found is the start of the new customer. */
function guessFrom(typed: string): Record<string, string> {
  if (typed.includes('@')) return { email: typed }
  if (/^[\d\s+()/-]+$/.test(typed)) return { phone: typed }
  const [firstName = '', ...others] = typed.split(/\s+/)
  return { firstName, lastName: others.join(' '), name: typed }
}

export function CustomerField({ field, path, readOnly }: RelationshipFieldClientProps): ReactNode {
  const state = useField<Id | null>({ potentiallyStalePath: path })
  const [{ slugs }, { t }] = [useSettings(), useWords()]
  const mayCreate = useAuth().permissions?.collections?.[slugs.customers]?.create
  const [typed, setTyped] = useState('')
  const [isCreating, setCreating] = useState(false)

  const q = useDebounce(typed.trim(), 200)
  const found = useLoad<Customer[]>(q ? withQuery('/reserve/customers', { q }) : undefined)
  const chosen = useLoad<Customer>(
    state.value ? `/${slugs.customers}/${state.value}?depth=0&joins=false` : undefined,
  )
  const current =
    chosen.data && !chosen.isLoading && !chosen.error ? toOption(chosen.data).label : '…'

  return (
    <FieldFrame field={field} state={state} type="select">
      <div className="reserve-customer">
        <Picker
          readOnly={readOnly}
          state={state}
          filterOption={() => true}
          isLoading={found.isLoading || q !== typed.trim()}
          noOptionsMessage={() => found.error ?? t(q ? 'customerNone' : 'customerSearch')}
          onInputChange={(text) => text && setTyped(text)}
          options={found.data?.map(toOption) ?? []}
          placeholder={t('customerSearch')}
          value={state.value ? { label: current, value: state.value } : []}
        />
        {mayCreate && !readOnly && (
          <button className="reserve-button" onClick={() => setCreating(true)} type="button">
            {t('customerCreate')}
          </button>
        )}
      </div>
      {isCreating && (
        <Editor
          collection={slugs.customers}
          initialData={guessFrom(q)}
          onClose={() => setCreating(false)}
          onSave={({ id }) => state.setValue(id)}
        />
      )}
    </FieldFrame>
  )
}
