'use client'

import type { ReactNode } from 'react'

import type { FrameProps } from './Frame.js'
import type { BookingOptions } from './hooks/useBooking.js'

import { Frame, Heading, Pending, useFrame } from './Frame.js'
import { useBooking } from './hooks/useBooking.js'
import { CheckoutNote } from './Price.js'
import { ResourceList, ServiceList } from './steps/Choices.js'
import { Confirmation } from './steps/Confirmation.js'
import { DetailsStep } from './steps/DetailsStep.js'
import { TimeStep } from './steps/TimeStep.js'
import { Waiting } from './steps/Waiting.js'

export type BookingWidgetProps = BookingOptions &
  FrameProps & {
    /** An ISO 4217 code. Only for a site that has no `currency` of its own. */
    currency?: string
  }

const TITLES = {
  details: 'details',
  done: 'thanks',
  resource: 'chooseResource',
  service: 'chooseService',
  time: 'chooseTime',
} as const

function Steps(props: BookingWidgetProps): ReactNode {
  const { t } = useFrame()
  const flow = useBooking(props)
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
      <Heading onBack={back} step={step}>
        {t(flow.place ? 'waitJoined' : TITLES[step])}
      </Heading>
      {outcome && <CheckoutNote outcome={outcome} />}
      <Step currency={props.currency} flow={flow} />
    </>
  )
}

/** The whole way from choosing a service to a confirmed booking. */
export const BookingWidget = (props: BookingWidgetProps): ReactNode => (
  <Frame {...props}>
    <Steps {...props} />
  </Frame>
)
