'use client'

import type { ReactNode } from 'react'

import { useId } from 'react'

import type { Answer, Question } from '../../booking/public/types.js'

import { useFrame } from '../Frame.js'

type Shared = { 'aria-describedby'?: string; 'aria-invalid': boolean; id: string }
type Props = {
  children: (shared: Shared) => ReactNode
  isInline?: boolean
  label: string
  problem?: string
}

/** An input with its label, and what the server has said about it. */
export function Field({ children, isInline, label, problem }: Props): ReactNode {
  const id = useId()
  return (
    <div className={isInline ? 'rsv-check' : 'rsv-field'}>
      <label htmlFor={id}>{label}</label>
      {children({
        'aria-describedby': problem && `${id}-problem`,
        'aria-invalid': Boolean(problem),
        id,
      })}
      {problem && (
        <small className="rsv-problem" id={`${id}-problem`}>
          {problem}
        </small>
      )}
    </div>
  )
}

type QuestionProps = {
  onChange: (value: Answer['value']) => void
  problem?: string
  question: Question
  value?: Answer['value']
}

export function QuestionField({
  onChange,
  problem,
  question,
  value = '',
}: QuestionProps): ReactNode {
  const { t } = useFrame()
  const { choices, label, required, type } = question
  const typed = {
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
    required,
    value: String(value),
  }
  return (
    <Field isInline={type === 'checkbox'} label={label} problem={problem}>
      {(shared) =>
        ({
          checkbox: (
            <input
              {...shared}
              checked={value === true}
              onChange={({ target }) => onChange(target.checked)}
              required={required}
              type="checkbox"
            />
          ),
          choice: (
            <select {...shared} {...typed}>
              <option value="">{t('choose')}</option>
              {choices.map((choice) => (
                <option key={choice} value={choice}>
                  {choice}
                </option>
              ))}
            </select>
          ),
          text: <input {...shared} {...typed} type="text" />,
        })[type]
      }
    </Field>
  )
}
