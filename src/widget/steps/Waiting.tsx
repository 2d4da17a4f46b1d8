'use client'

import type { ReactNode } from 'react'

import type { StepProps } from './Choices.js'

import { useFrame } from '../Frame.js'
import { Summary } from '../Summary.js'
import { factsOf } from './TimeStep.js'

export function Waiting({ flow }: StepProps): ReactNode {
  const { t } = useFrame()
  return (
    <>
      <Summary facts={factsOf(flow)}>
        <small>{t('waitPosition', { position: flow.place!.position })}</small>
      </Summary>
      <p>{t('waitHow')}</p>
      <button className="rsv-link" onClick={flow.restart} type="button">
        {t('bookAnother')}
      </button>
    </>
  )
}
