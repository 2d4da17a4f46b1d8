import type { DeskBooking, DeskPart } from '../../booking/desk/types.js'

export type Share = NonNullable<DeskPart['share']>

/** What the calendar draws: a booking, or all that share a start. */
export type Tile = DeskBooking & {
  /** What is left of a booking whose own part is drawn with others. */
  isRest?: true
  share?: Share
}

/** A class is one tile, and so are two or more bookings at one start on a resource that counts guests. */
export function toTiles(bookings: DeskBooking[]): Tile[] {
  const groups = new Map<string, DeskBooking[]>()
  for (const booking of bookings) {
    for (const key of new Set(booking.parts.flatMap(({ share }) => share?.key ?? []))) {
      if (!groups.get(key)?.push(booking)) groups.set(key, [booking])
    }
  }
  const isShared = ({ share }: DeskPart): boolean =>
    Boolean(share && (share.isClass || groups.get(share.key)!.length > 1))

  const own = bookings.flatMap((booking): Tile[] => {
    const [first, ...rest] = booking.parts.filter((part) => !isShared(part))
    return first
      ? [
          {
            ...booking,
            isRest: first === booking.parts[0] ? undefined : true,
            parts: [first, ...rest],
          },
        ]
      : []
  })
  const shared = [...groups].flatMap(([key, members]): Tile[] => {
    const partsIn = ({ parts }: DeskBooking): DeskPart[] =>
      parts.filter(({ share }) => share?.key === key)
    const parts = partsIn(members[0]!) as DeskBooking['parts']
    if (!isShared(parts[0])) return []
    const guests = members.reduce((sum, each) => sum + partsIn(each)[0]!.share!.guests, 0)
    const share = { ...parts[0].share!, guests }
    const status = (members.find((each) => each.status === 'confirmed') ?? members[0]!).status
    return [{ booker: '', guests, id: key, parts, service: share.service, share, status }]
  })
  return [...own, ...shared].sort((a, b) => a.parts[0].start - b.parts[0].start)
}

/** In bold, and after that: the booker and the service, or the service and its seats. */
export function namesOf(
  { booker, guests, share }: Tile,
  service: string,
  showsParty = false,
): [string, string] {
  if (share)
    return [
      service,
      Number.isFinite(share.capacity) ? `${guests}/${share.capacity}` : String(guests),
    ]
  return [showsParty && guests > 1 ? `${booker} +${guests - 1}` : booker, service]
}
