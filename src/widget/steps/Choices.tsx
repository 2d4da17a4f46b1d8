'use client'

import type { ReactNode } from 'react'

import type { Id } from '../../engine/types.js'
import type { BookingFlow } from '../hooks/useBooking.js'

import { MINUTE } from '../../engine/time/units.js'
import { useFrame } from '../Frame.js'

export type StepProps = { currency?: string; flow: BookingFlow; tenant?: Id }

type CardProps = {
  description?: string
  facts?: (false | string | undefined)[]
  image?: string
  name: string
  onClick: () => void
}

const Card = ({ description, facts = [], image, name, onClick }: CardProps): ReactNode => (
  <li>
    <button className="rsv-card" onClick={onClick} type="button">
      {image && <img alt="" src={image} />}
      <span>
        <strong>{name}</strong>
        {description && <small>{description}</small>}
      </span>
      <small>{facts.filter(Boolean).join(' · ')}</small>
    </button>
  </li>
)

export function ServiceList({ currency: given, flow }: StepProps): ReactNode {
  const { format, locale, t } = useFrame()
  const { services } = flow.catalog.data!
  if (services.length === 0) return <p className="rsv-note">{t('noServices')}</p>
  return (
    <ul className="rsv-list">
      {services.map(
        ({ currency = given, description, duration, durationType, id, image, name, price }) => (
          <Card
            description={description}
            facts={[
              durationType === 'fixed' && format.length(duration * MINUTE),
              currency && price?.toLocaleString(locale, { currency, style: 'currency' }),
            ]}
            image={image}
            key={id}
            name={name}
            onClick={() => flow.choose({ service: id })}
          />
        ),
      )}
    </ul>
  )
}

export function ResourceList({ flow }: StepProps): ReactNode {
  const { t } = useFrame()
  return (
    <ul className="rsv-list">
      <Card
        description={t('anyoneHint')}
        name={t('anyone')}
        onClick={() => flow.choose({ resource: 'any' })}
      />
      {flow.service!.resources.map(({ description, id, image, location, name }) => (
        <Card
          description={description}
          facts={[location]}
          image={image}
          key={id}
          name={name}
          onClick={() => flow.choose({ resource: id })}
        />
      ))}
    </ul>
  )
}
