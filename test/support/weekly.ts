const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun']

/** `weekly('09:00-12:00', 'mon', 'tue')`; with no days, every day. */
export const weekly = (hours: string, ...days: string[]) => {
  const [startTime, endTime] = hours.split('-')
  return (days.length > 0 ? days : DAYS).map((day) => ({ day, endTime, startTime }))
}
