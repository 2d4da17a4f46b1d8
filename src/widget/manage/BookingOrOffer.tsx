'use client'

import type { ReactNode } from 'react'

import type { Id } from '../../engine/types.js'
import type { ClientOptions } from '../../sdk/send.js'

import { WAITLIST_PREFIX } from '../../sdk/waitlistTypes.js'
import { fromAddress } from '../fromAddress.js'
import { useSignIn } from '../hooks/useSignIn.js'
import { Manage } from './Manage.js'
import { ManageOffer } from './ManageOffer.js'

export function BookingOrOffer(
  props: { bookingToken?: string; reservationId?: Id } & ClientOptions,
): ReactNode {
  const signIn = useSignIn(props)
  const { bookingToken: token = fromAddress('token'), reservationId: given = fromAddress('id') } =
    props
  return String(token ?? given).startsWith(WAITLIST_PREFIX) ? (
    <ManageOffer claim={{ id: given?.toString(), token }} client={signIn.client} />
  ) : (
    <Manage given={given} key={given} signIn={signIn} token={token} />
  )
}
