/** An iCalendar file. Each component is its lines, with `|` between them; a VEVENT needs no BEGIN. */
export const icsFile = (...components: string[]) =>
  [
    'BEGIN:VCALENDAR|VERSION:2.0|PRODID:-//Tests//EN',
    ...components.map((each) =>
      /^(BEGIN|X-WR)/.test(each) ? each : `BEGIN:VEVENT|${each}|END:VEVENT`,
    ),
    'END:VCALENDAR|',
  ]
    .join('|')
    .replaceAll('|', '\r\n')

/** A rental site's event: the second day is the check-out. */
export const stay = (arrival: string, departure: string, uid = arrival) =>
  `UID:${uid}|DTSTART;VALUE=DATE:${arrival}|DTEND;VALUE=DATE:${departure}|SUMMARY:Reserved - Private Person`
