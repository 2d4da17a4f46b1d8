import type { Desk } from '../booking/desk/loadDesk.js'
import type { Day } from '../engine/time/day.js'
import type { Id } from '../engine/types.js'
import type { Figures } from './types.js'

import { daysOf } from '../engine/time/day.js'

/** Where something counts. A booking of several services or resources counts once for each. */
export type Place = { day: Day; resources: Id[]; services: Id[] }

/** A report's figures while they are added up. */
export class Tally {
  readonly days = new Map<Day, Figures>()
  readonly resources = new Map<Id, Figures>()
  readonly services = new Map<Id, Figures>()
  readonly totals: Figures

  constructor({ choices, days, resources }: Desk, has: { paid: boolean; takings: boolean }) {
    const empty = (): Figures => ({
      bookings: 0,
      cancellations: 0,
      noShows: 0,
      bookedMinutes: 0,
      openMinutes: 0,
      utilisation: null,
      ...(has.takings && { takings: {} }),
      ...(has.paid && { paid: {} }),
    })
    this.totals = empty()
    for (const day of daysOf(days)) this.days.set(day, empty())
    for (const { id } of resources) this.resources.set(id, empty())
    for (const { id } of choices.services) this.services.set(id, empty())
  }

  at({ day, resources, services }: Place): Figures[] {
    return [
      this.totals,
      this.days.get(day),
      ...resources.map((id) => this.resources.get(id)),
      ...services.map((id) => this.services.get(id)),
    ].filter((each) => each !== undefined)
  }

  addMoney(place: Place, kind: 'paid' | 'takings', currency: string, amount: number): void {
    for (const { [kind]: amounts } of this.at(place))
      if (amounts) amounts[currency] = (amounts[currency] ?? 0) + amount
  }
}

export const finished = (figures: Figures): Figures => ({
  ...figures,
  bookedMinutes: Math.round(figures.bookedMinutes),
  openMinutes: Math.round(figures.openMinutes),
  utilisation:
    figures.openMinutes > 0
      ? Number((figures.bookedMinutes / figures.openMinutes).toFixed(4))
      : null,
})
