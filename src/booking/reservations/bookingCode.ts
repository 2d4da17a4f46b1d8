import { randomInt } from 'node:crypto'
import { ValidationError } from 'payload'

import { withPlainDigits } from '../../engine/people.js'

/** No vowels, so that it spells no word, and nothing that is easily read as something else. */
const CHARACTERS = '23456789CDFGHJKMPQRTVWXYZ'
const LENGTH = 8

export const newBookingCode = (): string =>
  Array.from({ length: LENGTH }, () => CHARACTERS[randomInt(CHARACTERS.length)]).join('')

/** As someone takes it down on the phone. */
export const readBookingCode = (typed = ''): string | undefined =>
  withPlainDigits(typed)
    .replace(/[\s#-]/g, '')
    .toUpperCase() || undefined

/** Two bookings have drawn the same one, which a second try mends. */
export const isCodeClash = (error: unknown): boolean =>
  error instanceof ValidationError &&
  error.data.errors.some(({ path }) => /^booking_?code$/i.test(path))
