'use client'

import type { ReactNode } from 'react'

import { useAuth, useDebounce } from '@payloadcms/ui'

import type { Names } from '../../../booking/desk/loadNames.js'
import type { FoundBookings } from '../../../booking/desk/searchBookings.js'
import type { Id } from '../../../engine/types.js'
import type { Path } from '../../shared/useApi.js'

import { nameOf, textOf } from '../../../store/details/nameOf.js'
import { useLoad, withQuery } from '../../shared/useApi.js'
import { useSettings } from '../../shared/useSettings.js'
import { useWords } from '../../shared/useWords.js'

/** `contact` is a phone number or an email address. `isKnown`: they were picked from the suggestions. */
export type CallerDetails = {
  contact: string
  customer?: Id
  isKnown?: boolean
  name: string
  phone?: string
}

const SUGGESTED = 5

const isContact = (text: string): boolean => /@|^[\p{Nd}\s+()./-]+$/u.test(text)

/** The fields of a booking for them. */
export function bookerFieldsOf({
  contact,
  customer,
  name,
  phone,
}: CallerDetails): Record<string, unknown> {
  if (customer !== undefined) return { customer }
  return {
    guest: contact.includes('@') ? { email: contact, name, phone } : { name, phone: contact },
  }
}

/** A name and a way to reach them. Customers and earlier guests are suggested as either is typed. */
export function PersonFields({
  onChange,
  value,
}: {
  onChange: (caller: CallerDetails) => void
  value: CallerDetails
}): ReactNode {
  const [{ slugs }, { t }] = [useSettings(), useWords()]
  // An owner changes no booking, and has no list of customers.
  const mayReadCustomers = useAuth().permissions?.collections?.[slugs.reservations]?.update
  const q = useDebounce(value.isKnown ? '' : (value.contact || value.name).trim(), 200)
  const asking = (path: Path): Path | undefined =>
    q.length > 1 ? withQuery(path, { q }) : undefined
  const customers =
    useLoad<({ id: Id } & Record<string, unknown>)[]>(
      mayReadCustomers ? asking('/reserve/customers') : undefined,
    ).data ?? []
  const bookings = useLoad<FoundBookings>(asking('/reserve/search')).data?.bookings ?? []

  const people: Names['booker'][] = [
    ...customers.map((each) => ({
      customer: each.id,
      email: textOf(each.email),
      name: nameOf(each),
      phone: textOf(each.phone),
    })),
    ...bookings
      .map(({ booker }) => booker)
      .filter(({ customer, name }) => customer === undefined && name),
  ]
  const described = new Map(
    people
      .toReversed()
      .map((each) => [[each.name, each.email, each.phone].filter(Boolean).join(' · '), each]),
  )
  const type = (changes: Partial<CallerDetails>): void =>
    onChange({ contact: value.contact, name: value.name, ...changes })

  return (
    <>
      <div className="reserve-quick__pair">
        <label>
          {t('fieldName')}
          <input
            autoComplete="off"
            className="reserve-input"
            // A number or an address that was typed to find someone is theirs, and not their name.
            onBlur={() =>
              !value.contact && isContact(value.name) && type({ contact: value.name, name: '' })
            }
            onChange={({ target }) =>
              type({ name: target.value, ...(value.isKnown && { contact: '' }) })
            }
            required
            value={value.name}
          />
        </label>
        <label>
          {t('quickContact')}
          <input
            autoComplete="off"
            className="reserve-input"
            dir="ltr"
            onChange={({ target }) => type({ contact: target.value })}
            required={value.customer === undefined}
            value={value.contact}
          />
        </label>
      </div>
      {!value.isKnown && described.size > 0 && (
        <ul aria-label={t('customers')} className="reserve-suggestions">
          {[...described]
            .reverse()
            .slice(0, SUGGESTED)
            .map(([text, { customer, email, name, phone }]) => (
              <li key={text}>
                <button
                  onClick={({ currentTarget }) => {
                    onChange({
                      contact: email ?? phone ?? '',
                      customer,
                      isKnown: true,
                      name: name || (email ?? ''),
                      phone,
                    })
                    currentTarget.form?.querySelector('select')?.focus()
                  }}
                  type="button"
                >
                  {text}
                </button>
              </li>
            ))}
        </ul>
      )}
    </>
  )
}
