'use client'

import type { ReactNode } from 'react'

import type { Choices, Named } from '../../booking/desk/types.js'
import type { Key } from '../../translations/en.js'

import { keyOf } from '../../translations/translate.js'
import { useAddress } from './useAddress.js'
import { useWords } from './useWords.js'

type Props = { all: Key; name: string; options?: Named[] }

/** Sets one parameter of the address. With nothing to choose between, it stays away. */
export function Filter({ all, name, options = [] }: Props): ReactNode {
  const { t } = useWords()
  const [address, changeAddress] = useAddress()
  const value = address.get(name) ?? ''
  if (options.length < 2 && !value) return null
  return (
    <select
      aria-label={t(keyOf('field', name))}
      className="reserve-select"
      onChange={({ target }) => changeAddress({ [name]: target.value })}
      value={value}
    >
      <option value="">{t(all)}</option>
      {value && !options.some(({ id }) => String(id) === value) && <option value={value}>…</option>}
      {options.map(({ id, name: text }) => (
        <option key={id} value={id}>
          {text}
        </option>
      ))}
    </select>
  )
}

export const CatalogFilters = ({ choices }: { choices?: Choices }): ReactNode => (
  <>
    <Filter all="calendarAllLocations" name="location" options={choices?.locations} />
    <Filter all="calendarAllResources" name="resource" options={choices?.resources} />
    <Filter all="calendarAllServices" name="service" options={choices?.services} />
  </>
)

export const filtersIn = (address: URLSearchParams): Record<string, null | string> =>
  Object.fromEntries(
    ['location', 'resource', 'service', 'status'].map((name) => [name, address.get(name)]),
  )
