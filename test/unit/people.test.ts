import { expect, it } from 'vitest'

import { emailKeyOf, folded, phoneKeyOf, samePhone } from '../../src/engine/people.js'

it.each([
  ['01 99 00 12 34', '0199001234', true],
  ['+33 1 99 00 12 34', '01.99.00.12.34', true],
  ['0033 (0)1 99 00 12 34', '+33199001234', true],
  ['۰۹۱۲ ۵۵۵ ۰۱۰۰', '+98 912 555 0100', true],
  ['٠٥٠١٢٣٤٥٦٧', '０５０１２３４５６７', true],
  ['8 916 555 01 00', '+7 916 555 01 00', true],
  ['(212) 555-0100', '+1 212 555 0100', true],
  ['(212) 555-0100', '(312) 555-0100', false],
  ['+33 1 99 00 12 34', '+32 1 99 00 12 34', false],
  ['1234', '01 99 00 12 34', false],
])('%s and %s are one number: %s', (a, b, expected) => {
  expect(samePhone(phoneKeyOf(a), phoneKeyOf(b))).toBe(expected)
})

it('knows an address in any case and script of its domain', () => {
  const spellings = [
    ' Jost@Bäckerei.example',
    'jost@ba\u0308ckerei.example',
    'JOST@xn--bckerei-5wa.example',
  ]
  expect([...new Set(spellings.map(emailKeyOf))]).toEqual(['jost@xn--bckerei-5wa.example'])
  expect(emailKeyOf('no address')).toBeUndefined()
})

it('folds names for a search', () => {
  expect(['Hélène', 'Łukasz', 'STRAßE', 'Işıl', 'İpek', 'हिन्दी'].map(folded)).toEqual([
    'helene',
    'lukasz',
    'strasse',
    'isil',
    'ipek',
    'हिन्दी',
  ])
})
