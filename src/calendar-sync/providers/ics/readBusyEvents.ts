import type { Interval } from '../../../engine/intervals.js'
import type { Steps } from '../../../engine/Steps.js'
import type { BusyEvent } from '../../types.js'
import type { Component } from './parseCalendar.js'

import { overlap } from '../../../engine/intervals.js'
import { utcDayOf } from '../../../engine/time/day.js'
import { Zone } from '../../../engine/time/Zone.js'
import { Budget } from './Budget.js'
import { Clocks } from './Clocks.js'
import { expandSeries, readPeriod } from './expandSeries.js'
import { allOf, parseCalendar, valueOf } from './parseCalendar.js'
import { eachValue } from './values.js'

export type BusyQuery = Interval & { self?: string; timeZone?: string }

/**
 * The busy time of an iCalendar file. An event is known by its time alone: rental sites change
 * their UIDs, and may put a guest's name in one.
 */
export function* readBusyEvents(
  file: Buffer,
  wanted: BusyQuery,
  budget: Budget = new Budget(),
): Steps<BusyEvent[]> {
  const local = Zone.find(wanted.timeZone ?? 'UTC')!
  const found: BusyEvent[] = []
  function add(times: Interval[], key?: string): void {
    for (const { end, start } of times.filter(
      (time) => time.start < time.end && overlap(time, wanted),
    )) {
      budget.add()
      found.push({ end, id: `${start}-${end}`, key, start })
    }
  }

  for (const calendar of yield* parseCalendar(file)) {
    const clocks = new Clocks(calendar, { lastDay: utcDayOf(wanted.end) + 400, local }, budget)
    const series = new Map<Component | string, Component[]>()
    for (const each of calendar.children) {
      const uid = valueOf(each, 'UID') || each
      if (each.name === 'VEVENT' && !series.get(uid)?.push(each)) series.set(uid, [each])
      for (const period of eachValue(allOf(each, 'FREEBUSY'))) {
        if (period.params.FBTYPE?.toUpperCase() !== 'FREE') add([yield* readPeriod(period, clocks)])
      }
      yield
    }
    for (const [uid, events] of series) {
      const times = yield* expandSeries(events, {
        budget,
        clocks,
        range: wanted,
        self: wanted.self,
      })
      add(times, typeof uid === 'string' ? uid : undefined)
      yield
    }
  }
  return found
}
