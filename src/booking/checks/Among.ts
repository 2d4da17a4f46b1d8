import type { PayloadRequest } from 'payload'

import type { Occupancy } from '../../engine/Occupancy.js'
import type { Booking, Catalog, Id, Part } from '../../engine/types.js'
import type { Own } from '../../store/bookings/loadOccupancy.js'
import type { Booker } from '../../store/people/Booker.js'
import type { ReservationFields, ReservationRow } from '../../store/rows.js'

import { span } from '../../engine/intervals.js'
import { footprintOf, partsOf } from '../../engine/parts.js'
import { optionsOf } from '../../options/optionsOf.js'
import { holdsItsTime } from '../../store/bookings/holdsItsTime.js'
import { loadHistory } from '../../store/bookings/loadHistory.js'
import { loadOccupancy } from '../../store/bookings/loadOccupancy.js'
import { toBookings } from '../../store/bookings/toBookings.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { bookerOf, samePerson } from '../../store/people/Booker.js'
import { loadCatalogFor } from '../placement/loadCatalogFor.js'

type Member = { catalog?: Catalog; hold?: Id; previous?: ReservationRow; row: ReservationFields }

/**
 * For the guards of bookings that are written in one change. What they check against is read once,
 * under the locks and without any of those bookings, and each that has passed is added to it.
 */
export class Among {
  readonly #histories = new Map<string, Booking[]>()
  readonly #members
  #occupancy?: Occupancy
  readonly #own: Own
  readonly #passed: { booker?: Booker; booking: Booking }[] = []
  readonly #req

  constructor(req: PayloadRequest, members: Member[]) {
    const following = members.flatMap(({ previous }) => previous?.id ?? [])
    this.#members = members
    this.#own = {
      following: following.length > 0 ? following : undefined,
      hold: members.find(({ hold }) => hold)?.hold,
    }
    this.#req = req
  }

  async add({ catalog, previous, row }: Member): Promise<void> {
    // It has not been placed, and so has no more than it had.
    if (!catalog && !holdsItsTime(row, optionsOf(this.#req).statusMachine)) return
    const known = await loadCatalogFor(this.#req, row, catalog)
    const [booking] = await toBookings(this.#req, known, {
      holds: [],
      reservations: [{ ...row, id: previous?.id ?? '' }],
    })
    this.#passed.push({ booker: bookerOf(row), booking: booking! })
    this.#occupancy?.add(booking!)
  }

  async historyOf(booker: Booker, catalog: Catalog): Promise<Booking[]> {
    const key = JSON.stringify([booker, ...catalog.services.keys()])
    const stored =
      this.#histories.get(key) ?? (await loadHistory(this.#req, catalog, booker, this.#own))
    this.#histories.set(key, stored)
    return [
      ...stored.filter(({ id, kind }) => kind === 'hold' || !this.#own.following?.includes(id)),
      ...this.#passed
        .filter((each) => samePerson(booker, each.booker))
        .map(({ booking }) => booking),
    ]
  }

  async occupancy(): Promise<Occupancy> {
    if (this.#occupancy) return this.#occupancy
    const whole: Catalog = { resources: new Map(), services: new Map() }
    const near: Part[] = []
    for (const { catalog: loaded, row } of this.#members) {
      const catalog = await loadCatalogFor(this.#req, row, loaded)
      const parts = partsOf(toDraft(row), catalog)
      near.push(...parts)
      for (const { resource } of parts)
        whole.resources.set(resource, catalog.resources.get(resource)!)
      for (const [id, service] of catalog.services) whole.services.set(id, service)
    }
    this.#occupancy = await loadOccupancy(this.#req, whole, span(near.map(footprintOf)), {
      near,
      own: this.#own,
    })
    for (const { booking } of this.#passed) this.#occupancy.add(booking)
    return this.#occupancy
  }
}
