'use client'

import type { NumberFieldClientProps, TextFieldClientProps } from 'payload'
import type { ReactNode } from 'react'

import { useField } from '@payloadcms/ui'

import { zoneNames } from '../../engine/time/Zone.js'
import { useWords } from '../shared/useWords.js'
import { FieldFrame } from './FieldFrame.js'
import { Picker } from './Picker.js'

type Option = { label: string; value: number | string }
type Props = { options: Option[]; placeholder?: string } & (
  NumberFieldClientProps | TextFieldClientProps
)

/** A list to pick from, for a field that is stored as plain text or a number. */
function ChoiceField({ field, options, path, placeholder, readOnly }: Props): ReactNode {
  const state = useField<number | string>({ potentiallyStalePath: path })
  const { value } = state
  return (
    <FieldFrame field={field} state={state} type="select">
      <Picker
        readOnly={readOnly}
        state={state}
        options={options}
        placeholder={placeholder}
        value={
          value ? (options.find((each) => each.value === value) ?? { label: value, value }) : []
        }
      />
    </FieldFrame>
  )
}

const ZONES = zoneNames().map((value) => ({ label: value.replaceAll('_', ' '), value }))

export const ZoneField = (props: TextFieldClientProps): ReactNode => (
  <ChoiceField {...props} options={ZONES} />
)

const UNITS = ['optionMinutes', 'optionHours', 'optionDays', 'optionWeeks'] as const

export function UnitField(props: NumberFieldClientProps): ReactNode {
  const { t } = useWords()
  const options = UNITS.map((key, index) => ({ label: t(key), value: index + 1 }))
  return <ChoiceField {...props} options={options} placeholder={t('optionDays')} />
}
