'use client'

import type { DateFieldClientProps, DefaultCellComponentProps } from 'payload'
import type { ReactNode } from 'react'

import { DefaultCell, useField } from '@payloadcms/ui'
import { useState } from 'react'

import type { Zone } from '../../engine/time/Zone.js'

import { useWords } from '../shared/useWords.js'
import { useZone } from '../shared/useZone.js'
import { FieldFrame, inputIdOf } from './FieldFrame.js'
import { useValue } from './useValue.js'

type InputProps = {
  disabled?: boolean
  onChange: (iso: null | string) => void
  path: string
  value?: string
  zone: Zone
}

export const instantOf = (iso?: null | string): number | undefined =>
  Date.parse(iso ?? '') || undefined

/** The browser's own input, which knows no zone, showing and taking the clock of `zone`. */
export function ZonedInput({ disabled, onChange, path, value, zone }: InputProps): ReactNode {
  // A year passes through 0002 and 0020 while it is typed, which must not be rewritten.
  const [typed, setTyped] = useState<string>()
  const instant = instantOf(value)
  return (
    <div className="reserve-zoned">
      <input
        disabled={disabled}
        id={inputIdOf(path)}
        onBlur={() => setTyped(undefined)}
        onChange={({ target }) => {
          const wall = instantOf(target.value && `${target.value}Z`)
          setTyped(target.value)
          onChange(wall && wall > 0 ? new Date(zone.toInstant(wall)).toISOString() : null)
        }}
        type="datetime-local"
        value={typed ?? (instant ? new Date(zone.toWall(instant)).toISOString().slice(0, 16) : '')}
      />
      <span className="reserve-muted">{zone.name}</span>
    </div>
  )
}

/** In the zone of the resource beside it, else of the document's, else the business's. */
export function DateTimeField({ field, path, readOnly }: DateFieldClientProps): ReactNode {
  const state = useField<string>({ potentiallyStalePath: path })
  const [own, main] = [useValue(state.path.replace(/[^.]+$/, 'resource')), useValue('resource')]
  const zone = useZone(own ?? main)
  return (
    <FieldFrame field={field} state={state} type="text">
      <ZonedInput
        disabled={readOnly || state.disabled}
        onChange={state.setValue}
        path={state.path}
        value={state.value}
        zone={zone}
      />
    </FieldFrame>
  )
}

/** A calendar day, which is stored as a UTC date wherever the browser is. */
export function DayField({ field, path, readOnly }: DateFieldClientProps): ReactNode {
  const state = useField<string>({ potentiallyStalePath: path })
  return (
    <FieldFrame field={field} state={state} type="text">
      <input
        disabled={readOnly || state.disabled}
        id={inputIdOf(state.path)}
        max="2999-12-31"
        onChange={({ target }) =>
          state.setValue(target.value ? `${target.value}T12:00:00.000Z` : null)
        }
        type="date"
        value={state.value?.slice(0, 10) ?? ''}
      />
    </FieldFrame>
  )
}

export function DateTimeCell(props: DefaultCellComponentProps): ReactNode {
  const { format } = useWords(useZone().name)
  const instant = instantOf(props.cellData as string)
  const field = { name: 'name' in props.field ? props.field.name : '', type: 'text' } as const
  return instant ? (
    <DefaultCell {...props} cellData={format.dateTime(instant)} field={field} />
  ) : null
}
