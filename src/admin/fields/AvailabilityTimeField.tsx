'use client'

import type { DateFieldClientProps } from 'payload'
import type { ReactNode } from 'react'

import { useDocumentInfo, useField, useForm } from '@payloadcms/ui'

import type { SlotsAnswer } from '../../booking/slots/toAnswer.js'

import { MINUTE } from '../../engine/time/units.js'
import { useLoad } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useZone } from '../shared/useZone.js'
import { instantOf, ZonedInput } from './DateTimeField.js'
import { FieldFrame } from './FieldFrame.js'
import { SlotPicker } from './SlotPicker.js'
import { useValue } from './useValue.js'
import { WhyNot } from './WhyNot.js'

type Service = { duration: number; durationType: string }

/** A reservation's start, with the free times to pick from and what stands in a time's way. */
export function AvailabilityTimeField({ field, path, readOnly }: DateFieldClientProps): ReactNode {
  const state = useField<string>({ potentiallyStalePath: path })
  const [{ dispatchFields }, { id: reservation, savedDocumentData }] = [
    useForm(),
    useDocumentInfo(),
  ]
  const { slugs } = useSettings()
  const [service, resource, guestCount] = [
    useValue('service'),
    useValue('resource'),
    useValue('guestCount'),
  ]
  const [customer, endTime] = [useValue('customer'), useValue<string>('endTime')]
  const zone = useZone(resource)
  const offer = useLoad<Service>(
    service ? `/${slugs.services}/${service}?depth=0&joins=false` : undefined,
  ).data

  const [start, end] = [instantOf(state.value), instantOf(endTime)]
  const length = start && end && end > start ? end - start : undefined
  const minutes = offer?.durationType === 'flexible' && length ? Math.round(length / MINUTE) : 0
  const set = (name: string, value: unknown): void =>
    dispatchFields({ type: 'UPDATE', path: name, value })

  function moveTo(iso: null | string): void {
    state.setValue(iso)
    if (iso && length) set('endTime', new Date(Date.parse(iso) + length).toISOString())
  }
  function pick(slot: SlotsAnswer['slots'][number]): void {
    state.setValue(slot.start)
    set('endTime', slot.end)
    if (!resource) set('resource', slot.resources[0])
  }

  const booking = { guestCount, reservation, resource, service }
  const isAsSaved = Object.entries({ endTime, resource, service, startTime: state.value }).every(
    ([name, value]) => reservation && savedDocumentData?.[name] === value,
  )
  return (
    <FieldFrame field={field} state={state} type="text">
      <div className="reserve-stack">
        <ZonedInput
          disabled={readOnly || state.disabled}
          onChange={moveTo}
          path={state.path}
          value={state.value}
          zone={zone}
        />
        {!readOnly && (
          <SlotPicker
            key={start && zone.dayOf(start)}
            onPick={pick}
            query={{ ...booking, duration: minutes >= (offer?.duration ?? Infinity) && minutes }}
            start={start}
            zone={zone}
          />
        )}
        {service && resource && start && !isAsSaved && (
          <WhyNot
            query={{ ...booking, customer, endTime: length && endTime, startTime: state.value }}
          />
        )}
      </div>
    </FieldFrame>
  )
}
