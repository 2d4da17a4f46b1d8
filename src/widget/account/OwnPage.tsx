'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { AccountAnswer } from '../../booking/public/types.js'
import type { BookingOptions } from '../hooks/useBooking.js'
import type { Visitor } from '../hooks/useSignIn.js'
import type { Opened } from './OwnList.js'

import { Heading, Pending, Problem, useFrame } from '../Frame.js'
import { useAction } from '../hooks/useAction.js'
import { useBooking } from '../hooks/useBooking.js'
import { useQuery } from '../hooks/useQuery.js'
import { useSignIn } from '../hooks/useSignIn.js'
import { Manage } from '../manage/Manage.js'
import { ManageOffer } from '../manage/ManageOffer.js'
import { FlowSteps } from '../steps/FlowSteps.js'
import { AccountForm } from './AccountForm.js'
import { OwnList } from './OwnList.js'

type Props = Omit<BookingOptions, 'resource' | 'service'>

function BookAgain({ onLeave, ...options }: { onLeave: () => void } & BookingOptions): ReactNode {
  return <FlowSteps flow={useBooking(options)} onLeave={onLeave} tenant={options.tenant} />
}

function SignedIn({
  account,
  signIn,
  ...options
}: { account: AccountAnswer; signIn: Visitor } & Props): ReactNode {
  const [{ t }, action] = [useFrame(), useAction()]
  const [period, setPeriod] = useState<'coming' | 'past'>('coming')
  const [open, setOpen] = useState<Opened>()
  const { client, setToken } = signIn
  const leave = (): void => setOpen(undefined)

  if (open && 'entry' in open)
    return <ManageOffer claim={{ id: open.entry }} client={client} onLeave={leave} />
  if (open) {
    const {
      booking: { reservation, resource, service },
      step,
    } = open
    return step === 'again' ? (
      <BookAgain
        {...options}
        onLeave={() => (setPeriod('coming'), leave())}
        resource={resource.id}
        service={service.id}
      />
    ) : (
      <Manage first={step} given={reservation.id} onLeave={leave} signIn={signIn} />
    )
  }
  return (
    <>
      <Heading step="list">{t('myBookings')}</Heading>
      <div className="rsv-row rsv-apart">
        <div className="rsv-row">
          {(['coming', 'past'] as const).map((each) => (
            <button
              aria-pressed={each === period}
              className="rsv-button"
              key={each}
              onClick={() => setPeriod(each)}
              type="button"
            >
              {t(each)}
            </button>
          ))}
        </div>
        <span>
          <span className="rsv-muted">{`${account.customer!.name || account.customer!.email} · `}</span>
          <button
            className="rsv-link"
            onClick={() =>
              action.run(() =>
                client
                  .signOut({ collection: account.signInCollection })
                  .then(() => setToken(undefined)),
              )
            }
            type="button"
          >
            {t('signOut')}
          </button>
        </span>
      </div>
      <Problem error={action.error} />
      <OwnList client={client} key={period} onOpen={setOpen} period={period} />
    </>
  )
}

function Page({ signIn, ...options }: { signIn: Visitor } & Props): ReactNode {
  const { t } = useFrame()
  const account = useQuery(signIn.client.account, {})
  if (!account.data) return <Pending query={account} />
  if (account.data.customer) return <SignedIn {...options} account={account.data} signIn={signIn} />
  return (
    <>
      <Heading step="signIn">{t('myBookings')}</Heading>
      <AccountForm signIn={signIn} tenant={options.tenant} />
    </>
  )
}

export function OwnPage(options: Props): ReactNode {
  const signIn = useSignIn(options)
  // Nothing of one person's stays on the page for the next.
  return <Page {...options} key={signIn.round} signIn={signIn} />
}
