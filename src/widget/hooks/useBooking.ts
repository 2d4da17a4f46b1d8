'use client'

import { useEffect, useState } from 'react'

import type { QuoteAnswer } from '../../booking/prices/QuoteAnswer.js'
import type { CatalogResource, CatalogService } from '../../booking/public/types.js'
import type { Reservation } from '../../booking/reservations/Reservation.js'
import type { Series } from '../../booking/series/bookSeries.js'
import type { SlotsAnswer } from '../../booking/slots/toAnswer.js'
import type { Id } from '../../engine/types.js'
import type { FullReserveClient } from '../../sdk/createClient.js'
import type { ClientOptions } from '../../sdk/send.js'
import type { WaitlistPlace } from '../../sdk/waitlistTypes.js'
import type { Action } from './useAction.js'
import type { CheckoutState } from './useCheckout.js'
import type { HoldState } from './useHold.js'
import type { Visitor } from './useSignIn.js'

import { ReserveError } from '../../sdk/ReserveError.js'
import { bookingNews } from './bookingNews.js'
import { useAction } from './useAction.js'
import { useCheckout } from './useCheckout.js'
import { useHold } from './useHold.js'
import { useCatalog, useQuery } from './useQuery.js'
import { useSignIn } from './useSignIn.js'

export type Slot = SlotsAnswer['slots'][number]

export type Choice = {
  /** In minutes: a flexible length, or 1440 for each night. */
  duration?: number
  /** Further services, each straight after the one before. */
  followedBy?: Id[]
  guestCount?: number
  location?: Id
  /** Or `any`. */
  resource?: Id
  service?: Id
  slot?: Slot
  /** Set when the slot is taken and is to be waited for: its own time, or any on this date. */
  waitFor?: { date?: string }
}

export type Details = {
  answers: Record<string, boolean | string>
  email: string
  name: string
  notes: string
  phone: string
}

export type BookingOptions = ClientOptions & {
  /** Offers only the resources there. */
  location?: Id
  onBooked?: (reservation: Reservation) => void
  /** Skips that step. `any` takes whoever is free. */
  resource?: Id
  /** Skips that step. */
  service?: Id
  /** On a multi-tenant site, whose services to offer. */
  tenant?: Id
}

/** The whole flow, for a front end with markup of its own. */
export type BookingFlow = Pick<Action, 'error' | 'isBusy'> & {
  account: Visitor
  /** Unset where there is nothing to go back to. */
  back?: () => void
  book: (timezone: string) => void
  catalog: ReturnType<typeof useCatalog>
  /** How a checkout has gone that they have come back from. */
  checkout?: Pick<CheckoutState<unknown>, 'isAsking' | 'outcome'>
  choice: Choice
  choose: (changes: Choice) => void
  client: FullReserveClient
  details: Details
  hold: HoldState
  /** The chosen slot has gone. What was typed stays. */
  isLost: boolean
  /** `of` says whose slot it is, where that has not been chosen before. */
  pick: (slot: Slot, of?: Choice) => void
  /** Set once they have joined a waitlist. */
  place?: WaitlistPlace
  /** With prices on: what the chosen slot costs. */
  quote?: QuoteAnswer
  reservation?: Reservation
  /** Unset for "anyone". */
  resource?: CatalogResource
  restart: () => void
  /** How the booking is to repeat. */
  rrule?: string
  /** Set once a series has been booked, whose first is `reservation`. */
  series?: Series
  service?: CatalogService
  setDetails: (changes: Partial<Details>) => void
  setRrule: (rrule?: string) => void
  signIn: (email: string, password: string) => void
  step: 'details' | 'done' | 'resource' | 'service' | 'time'
  /** Goes on to join the waitlist for a slot that is taken or, with `date`, for any time on its day. */
  wait: (slot: Slot, date?: string, of?: Choice) => void
}

const GONE = [
  'blocked',
  'class_cancelled',
  'external_busy',
  'holiday',
  'in_the_past',
  'outside_schedule',
  'slot_taken',
  'too_soon',
]

const hasGone = (error: unknown): boolean =>
  error instanceof ReserveError && GONE.includes(error.code)

const named = <T extends { id: Id }>(list: T[] = [], id?: Id): T | undefined =>
  list.find((each) => String(each.id) === String(id))

export function useBooking(options: BookingOptions = {}): BookingFlow {
  const account = useSignIn(options)
  const { client, round, setToken } = account
  const catalog = useCatalog(client, { location: options.location, tenant: options.tenant })
  const { reload } = catalog
  useEffect(() => void (round > 0 && reload()), [reload, round])
  const [hold, action] = [useHold(client, catalog.data?.holdMinutes), useAction()]
  const [chosen, setChosen] = useState<Choice>({})
  const [details, setDetails] = useState<Details>({
    answers: {},
    email: '',
    name: '',
    notes: '',
    phone: '',
  })
  const [reservation, setReservation] = useState<Reservation>()
  const [rrule, setRrule] = useState<string>()
  const [series, setSeries] = useState<Series>()
  const [place, setPlace] = useState<WaitlistPlace>()

  function finish(booked: Reservation, isNews = true): void {
    setChosen((before) => ({ ...before, service: booked.service }))
    setReservation(booked)
    if (!isNews) return
    options.onBooked?.(booked)
    bookingNews.dispatchEvent(new Event('booked'))
  }
  const checkout = useCheckout<{ chosen: Choice; details: Details }>(
    client,
    (outcome, draft, isNews) => {
      if (draft) setDetails(draft.details)
      if (draft)
        setChosen(
          outcome.status === 'refunded' ? { ...draft.chosen, slot: undefined } : draft.chosen,
        )
      if (outcome.reservation) finish(outcome.reservation, isNews)
    },
  )
  /** Says whether the way is clear for another booking. */
  async function closeCheckout(): Promise<boolean> {
    const outcome = await checkout.close()
    if (outcome?.reservation) finish(outcome.reservation)
    return outcome?.status !== 'paid' && outcome?.status !== 'processing'
  }

  const services = catalog.data?.services
  const service =
    named(services, chosen.service ?? options.service) ??
    (services?.length === 1 ? services[0] : undefined)
  const wanted = chosen.resource ?? options.resource
  const resource =
    named(service?.resources, wanted) ??
    (service?.resources.length === 1 ? service.resources[0] : undefined)
  const choice = { duration: service?.durations[0], location: options.location, ...chosen }
  const step =
    (reservation ?? place)
      ? 'done'
      : !service
        ? 'service'
        : !resource && wanted !== 'any'
          ? 'resource'
          : chosen.slot
            ? 'details'
            : 'time'
  const request = (
    slot: Slot,
    of: Choice = {},
  ): {
    endTime: string
    guestCount?: number
    items: Slot['items']
    service: Id
    startTime: string
  } => ({
    endTime: slot.end,
    guestCount: of.guestCount ?? chosen.guestCount,
    items: slot.items,
    service: of.service ?? service!.id,
    startTime: slot.start,
  })

  function goTo(next: Choice): void {
    void hold.release()
    closeCheckout().catch(() => undefined)
    action.clear()
    setRrule(undefined)
    setChosen(next)
  }
  const { slot, waitFor, ...beforeSlot } = chosen
  const earlier = slot
    ? beforeSlot
    : chosen.resource
      ? { service: chosen.service }
      : chosen.service
        ? {}
        : undefined

  // Where resources differ in price, "anyone" is the one whose price the slot has shown.
  const leadOf = (picked: Slot): Id | undefined =>
    resource?.id ??
    ((options.location ?? picked.items ?? service?.priceVaries) ? picked.resources[0] : undefined)
  const priced =
    slot && service?.currency ? { ...request(slot), resource: leadOf(slot) } : undefined
  const quoted = useQuery(client.quote, waitFor ? undefined : priced)
  const quote = (hold.secondsLeft && hold.quote) || quoted.data

  async function book(timezone: string): Promise<void> {
    const { answers, notes, ...guest } = details
    const asked = Object.entries(answers).filter(([id]) =>
      service!.questions.some((question) => question.id === id),
    )
    const body = {
      ...request(slot!),
      answers: Object.fromEntries(asked),
      bookerLocale: options.locale,
      guest: catalog.data?.customer ? undefined : guest,
      notes,
      timezone,
    }
    if (waitFor) {
      const when = waitFor.date && { date: waitFor.date, endTime: null, startTime: null }
      const wish = { ...body, ...when, location: options.location, resource: resource?.id }
      return setPlace(await client.joinWaitlist(wish, action.keyFor(wish)))
    }
    // With "anyone" and no live hold, whoever is free will do.
    const holdToken = resource || hold.secondsLeft ? hold.token : undefined
    const whole = { ...body, holdToken, resource: holdToken ? resource?.id : leadOf(slot!) }
    if (!(await closeCheckout())) return
    if (rrule) {
      const repeated = { ...whole, onConflict: 'skip', rrule } as const
      const made = await client.bookSeries(repeated, action.keyFor(repeated))
      // Its own date may have been skipped.
      void hold.release()
      setSeries(made)
      return finish(made.reservations[0]!)
    }
    const takesPayment =
      priced &&
      [service!.id, ...(chosen.followedBy ?? [])].some(
        (id) => (named(services, id)?.payment ?? 'none') !== 'none',
      )
    if (takesPayment && (quote ?? (await client.quote(priced))).dueNow > 0) {
      const opened = await client.checkout(whole, action.keyFor(whole))
      hold.forget()
      return checkout.go(opened, { chosen: { ...chosen, service: service!.id }, details })
    }
    const booked = await client.book(whole, action.keyFor(whole))
    hold.forget()
    finish(booked)
  }

  return {
    account,
    back: earlier && step !== 'done' ? () => goTo(earlier) : undefined,
    book: (timezone) => action.run(() => book(timezone)),
    catalog,
    checkout,
    choice,
    choose: (changes) => goTo({ ...chosen, ...changes }),
    client,
    details,
    error: action.error,
    hold,
    isBusy: action.isBusy,
    isLost: hasGone(action.error),
    pick(picked, of) {
      setChosen({ ...beforeSlot, ...of, slot: picked })
      const held = {
        ...request(picked, of),
        resource: of?.resource ?? leadOf(picked) ?? 'any',
      }
      action.run(async () => catalog.data?.holdMinutes && hold.take(held, action.keyFor(held)))
    },
    place,
    quote,
    reservation,
    resource,
    restart() {
      setReservation(undefined)
      setPlace(undefined)
      setSeries(undefined)
      setDetails({ ...details, answers: {}, notes: '' })
      goTo({})
    },
    rrule,
    series,
    service,
    setDetails: (changes) => setDetails((before) => ({ ...before, ...changes })),
    setRrule,
    signIn: (email, password) =>
      action.run(async () => {
        setToken(
          (await client.signIn({ collection: catalog.data?.signInCollection, email, password }))
            .token,
        )
      }),
    step,
    wait: (taken, date, of) => goTo({ ...chosen, ...of, slot: taken, waitFor: { date } }),
  }
}
