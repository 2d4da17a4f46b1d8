import type { Calendar } from '../Availability.js'
import type { Interval } from '../intervals.js'
import type { Part, Resource, Service, Violation } from '../types.js'

/** One part with all that a rule may ask about it, and the list that the rule adds to. */
export type Case = {
  calendar: Calendar
  found: Violation[]
  now: number
  /** See `openingOf`. */
  opening: Interval
  part: Part
  resource: Resource
  service: Service
}
