import type { BusyEvent } from '../../types.js'

export type GraphEvent = {
  end: { dateTime: string }
  id: string
  isAllDay?: boolean
  isCancelled?: boolean
  responseStatus?: { response?: string }
  showAs?: string
  start: { dateTime: string }
  transactionId?: null | string
}

/** All that is asked of an event. Its title is not among them. */
export const EVENT_FIELDS = 'id,start,end,isAllDay,isCancelled,showAs,responseStatus,transactionId'

const isFree = ({ isCancelled, responseStatus, showAs }: GraphEvent): boolean =>
  Boolean(isCancelled) ||
  showAs === 'free' ||
  showAs === 'workingElsewhere' ||
  responseStatus?.response === 'declined'

/** Graph's times are UTC but do not say so, and its all-day dates are not converted at all. */
export function toBusyEvent(event: GraphEvent): BusyEvent[] {
  if (isFree(event)) return []
  const [start, end] = [event.start.dateTime, event.end.dateTime]
  const names = { id: event.id, key: event.transactionId ?? undefined }
  const toInstant = (time: string): number => Date.parse(`${time.slice(0, 19)}Z`)
  return event.isAllDay
    ? [{ ...names, endDate: end.slice(0, 10), startDate: start.slice(0, 10) }]
    : [{ ...names, end: toInstant(end), start: toInstant(start) }]
}
