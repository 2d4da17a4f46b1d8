import type { Field } from 'payload'

import { client } from '../../options/componentPaths.js'
import { wholeNumber } from './basicFields.js'

export const BOOKING_WINDOW_ROW = 'bookInAdvance bookAheadValue bookAheadUnit'

export const bookingWindowFields = (): Field[] => [
  wholeNumber('bookInAdvance'),
  wholeNumber('bookAheadValue'),
  wholeNumber('bookAheadUnit', {
    admin: { components: { Field: client('UnitField') } },
    max: 4,
    min: 1,
  }),
]
