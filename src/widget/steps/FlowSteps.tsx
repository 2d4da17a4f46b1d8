'use client'

import type { ReactNode } from 'react'

import type { StepProps } from './Choices.js'

import { Heading, Pending, useFrame } from '../Frame.js'
import { CheckoutNote } from '../Price.js'
import { ResourceList, ServiceList } from './Choices.js'
import { Confirmation } from './Confirmation.js'
import { DetailsStep } from './DetailsStep.js'
import { TimeStep } from './TimeStep.js'
import { Waiting } from './Waiting.js'

const TITLES = {
  details: 'details',
  done: 'thanks',
  resource: 'chooseResource',
  service: 'chooseService',
  time: 'chooseTime',
} as const

/** The flow's current step. `onLeave` is the way back from its first. */
export function FlowSteps({ onLeave, ...props }: { onLeave?: () => void } & StepProps): ReactNode {
  const { t } = useFrame()
  const { flow } = props
  const { back, catalog, step } = flow
  const { isAsking, outcome } = flow.checkout!
  if (!catalog.data) return <Pending query={catalog} />
  if (isAsking) return <Pending query={{ reload: catalog.reload }} />
  if (outcome?.status === 'processing') return <CheckoutNote outcome={outcome} />

  const Step = {
    details: DetailsStep,
    done: flow.place ? Waiting : Confirmation,
    resource: ResourceList,
    service: ServiceList,
    time: TimeStep,
  }[step]
  return (
    <>
      <Heading onBack={back ?? onLeave} step={step}>
        {t(flow.place ? 'waitJoined' : TITLES[step])}
      </Heading>
      {outcome && <CheckoutNote outcome={outcome} />}
      <Step {...props} />
    </>
  )
}
