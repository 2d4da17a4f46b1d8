'use client'

import type { ReactNode } from 'react'

import type { StepProps } from './Choices.js'

import { useFrame } from '../Frame.js'

const MOST = 4

/** Adds services that come straight after the first, such as a colour after a cut. */
export function FurtherServices({
  flow: { catalog, choice, choose, resource, service },
}: StepProps): ReactNode {
  const { t } = useFrame()
  const { followedBy = [] } = choice
  const { maxItems = MOST, services } = catalog.data!
  if (service!.classSize || !['fixed', 'flexible'].includes(service!.durationType)) return null
  const places = (resource ? [resource] : service!.resources).map(({ location }) => location)
  const offered = services.filter(
    ({ canFollow, id, resources }) =>
      canFollow &&
      id !== service!.id &&
      !followedBy.includes(id) &&
      resources.some(({ location }) => places.includes(location)),
  )
  const mayAdd = offered.length > 0 && followedBy.length < Math.min(maxItems, MOST)

  return (
    <div className="rsv-row">
      {followedBy.map((id) => {
        const name = services.find((each) => each.id === id)?.name ?? ''
        return (
          <button
            aria-label={t('removeService', { name })}
            className="rsv-button"
            key={id}
            onClick={() => choose({ followedBy: followedBy.filter((each) => each !== id) })}
            type="button"
          >
            {`+ ${name} ×`}
          </button>
        )
      })}
      {mayAdd && (
        <select
          aria-label={t('addService')}
          onChange={({ target }) =>
            choose({ followedBy: [...followedBy, offered[Number(target.value)]!.id] })
          }
          value=""
        >
          <option value="">{t('addService')}</option>
          {offered.map(({ id, name }, index) => (
            <option key={id} value={index}>
              {name}
            </option>
          ))}
        </select>
      )}
    </div>
  )
}
