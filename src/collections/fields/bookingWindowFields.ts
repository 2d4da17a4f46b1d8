import type { Field } from 'payload'

import { row, wholeNumber } from './basicFields.js'

export const bookingWindowFields = (): Field =>
  row(
    wholeNumber('bookInAdvance', 'The least notice, in minutes.'),
    wholeNumber('bookAheadValue', 'How far ahead bookings open. Empty: no limit.'),
    wholeNumber('bookAheadUnit', '1 minutes, 2 hours, 3 days (if empty), 4 weeks.', {
      max: 4,
      min: 1,
    }),
  )
