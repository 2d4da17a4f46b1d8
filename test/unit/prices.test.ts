import fc from 'fast-check'
import { describe, expect, it } from 'vitest'

import { readQuote } from '../../src/booking/prices/readQuote.js'
import { sumOf, toMajor, toMinor } from '../../src/engine/money.js'
import { partsOf } from '../../src/engine/parts.js'
import { quoteOf, soldParts } from '../../src/engine/prices.js'
import { Zone } from '../../src/engine/time/Zone.js'
import { Format } from '../../src/translations/format.js'

const [HOUR, DAY] = [3_600_000, 86_400_000]
const FIRST = Date.parse('2030-03-28') / DAY
const zone = Zone.find('Europe/Berlin')

describe.each([
  ['EUR', 100],
  ['JPY', 1],
  ['KWD', 1000],
])('in %s', (currency, unit) => {
  const amounts = fc.integer({ max: 5_000_000, min: 0 })
  const options = { numRuns: 300, seed: 15 }

  it('a typed price keeps every digit', () => {
    const typed = (amount) => Number((amount / unit).toFixed(Math.log10(unit)))
    const property = fc.property(amounts, (amount) => {
      expect([toMinor(typed(amount), currency), toMajor(amount, currency)]).toEqual([
        amount,
        typed(amount),
      ])
    })
    fc.assert(property, options)
  })

  it('lines are whole, add up to the total, and give each night its own price', () => {
    const cases = fc.record({
      base: amounts,
      changed: amounts,
      guests: fc.integer({ max: 5, min: 1 }),
      minutes: fc.integer({ max: 600, min: 1 }),
      nights: fc.integer({ max: 9, min: 1 }),
      perGuest: fc.boolean(),
      season: fc.integer({ max: 9, min: 0 }),
      special: amounts,
    })
    const property = fc.property(
      cases,
      ({ base, changed, guests, minutes, nights, perGuest, season, special }) => {
        const rule = {
          dates: { from: FIRST + season, to: Infinity },
          hours: { closes: DAY, opens: 0 },
          price: special / unit,
        }
        const stay = { checkIn: 15 * HOUR, checkOut: 11 * HOUR, minNights: 1 }
        const catalog = {
          resources: new Map([1, 2].map((id) => [id, { currency, id, services: [id], zone }])),
          services: new Map([
            [1, { pricing: { perGuest, price: base / unit, rules: [rule], unit: 'day' }, stay }],
            [
              2,
              {
                length: minutes * 60_000,
                pricing: { perGuest, price: base / unit, rules: [], unit: 'hour' },
              },
            ],
          ]),
        }
        const [start, end] = [FIRST * DAY + 15 * HOUR, (FIRST + nights) * DAY + 11 * HOUR].map(
          (wall) => zone.toInstant(wall),
        )
        const draft = {
          end,
          guests,
          items: [{ resource: 2, service: 2 }],
          resource: 1,
          service: 1,
          start,
        }
        const quote = quoteOf(soldParts(partsOf(draft, catalog), catalog), catalog)

        const party = perGuest ? guests : 1
        const expected = [
          ...Array.from(
            { length: nights },
            (_, night) => (night < season ? base : special) * party,
          ),
          Math.floor((base * party * minutes + 30) / 60),
        ]
        expect(quote.lines.map(({ amount }) => amount)).toEqual(expected)
        expect(quote.total).toBe(expected.reduce((a, b) => a + b))
        expect(sumOf(readQuote({ ...quote, total: changed }, quote).lines)).toBe(changed)
      },
    )
    fc.assert(property, options)
  })
})

it('writes an amount with the decimals that it has', () => {
  const format = new Format('en')
  expect([format.money(1250, 'EUR'), format.money(1250, 'JPY'), format.money(1255, 'KWD')]).toEqual(
    ['€12.50', '¥1,250', 'KWD\u00a01.255'],
  )
  expect(toMinor(1.005, 'EUR')).toBe(101)
})
