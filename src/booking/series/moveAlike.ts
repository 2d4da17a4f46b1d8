import type { PayloadRequest } from 'payload'

import type { Zone } from '../../engine/time/Zone.js'
import type { Id } from '../../engine/types.js'
import type { SeriesChange } from './changeSeries.js'

import { keptEnd } from '../../engine/moves.js'
import { partsOf } from '../../engine/parts.js'
import { toDraft } from '../../store/bookings/toDraft.js'
import { say } from '../../translations/translate.js'
import { readId } from '../input/readValues.js'
import { readEnd, readStart } from '../placement/readEnd.js'
import { conflict, invalid, notFound } from '../Refusal.js'
import { startOf } from './changeSeries.js'
import { onDate } from './writeTogether.js'

type Move = {
  endTime?: Date | string
  overrideRules?: boolean
  resource?: Id
  startTime: Date | string
}

/** Each booking moves as far on its local clock as the named one does, and takes its new resource and length. */
export const moveAlike =
  (
    req: PayloadRequest,
    { endTime, overrideRules, resource: given, startTime }: Move,
  ): SeriesChange =>
  (named, catalog) => {
    const zoneOf = (id: Id): Zone => {
      const found = catalog.resources.get(id)
      if (found) return found.zone
      throw notFound('resource', 'resource')
    }
    const resource = given === undefined ? named.resource! : readId(req, 'resource', given)
    const [service, zone] = [catalog.services.get(named.service!)!, zoneOf(resource)]
    const start = readStart(startTime, 'startTime', service, zone)
    const end = readEnd(endTime, { field: 'endTime', mayChoose: false, service, start, zone })
    const [was] = partsOf(toDraft(named), catalog)
    const by = zone.toWall(start) - zoneOf(was.resource).toWall(was.start)
    const isResized = end !== undefined && end !== keptEnd(was, start, zone)
    if (by === 0 && !isResized && resource === was.resource) return () => undefined

    return (row) => {
      const its = resource === was.resource ? row.resource! : resource
      const wall = zoneOf(row.resource!).toWall(startOf(row)) + by
      const at = row.id === named.id ? start : zoneOf(its).toInstant(wall)
      if (zoneOf(its).toWall(at) !== wall && !(was.dayZone ?? was.nightZone)) {
        throw conflict(
          'startTime',
          onDate(at, zoneOf(its), say(req, 'errorNoSuchTime')),
          'no_such_time',
        )
      }
      // Staff may move a booking into the past, but only one that they have named.
      if (row.id !== named.id && at < Date.now()) {
        throw invalid(
          'startTime',
          onDate(at, zoneOf(its), say(req, 'errorInThePast')),
          'in_the_past',
        )
      }
      const resized = {
        dayZone: was.dayZone && zone,
        end: end!,
        nightZone: was.nightZone && zone,
        start,
      }
      return {
        endTime: isResized ? new Date(keptEnd(resized, at, zoneOf(its))) : undefined,
        overrideRules,
        resource: its,
        startTime: new Date(at),
      }
    }
  }
