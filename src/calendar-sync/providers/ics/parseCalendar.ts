import type { Steps } from '../../../engine/Steps.js'

import { CalendarError } from '../../CalendarError.js'

export type Property = { params: Record<string, string>; value: string }

export type Component = { children: Component[]; name: string; properties: Map<string, Property[]> }

/** All that says when something is busy. Titles and guests' names are never kept. */
const KEPT =
  /^(ATTENDEE|DTEND|DTSTART|DURATION|EXDATE|EXRULE|FREEBUSY|RDATE|RECURRENCE-ID|RRULE|SEQUENCE|STATUS|TRANSP|TZID|TZOFFSETFROM|TZOFFSETTO|UID|X-MICROSOFT-CDO-BUSYSTATUS|X-WR-TIMEZONE)$/

const MAX_DEPTH = 8
const MAX_LINE = 200_000

/** One character for each byte, since a line may be folded in the middle of a character. */
function toBytes(file: Buffer): string {
  const isBigEndian = (file[0] === 0xfe && file[1] === 0xff) || file[0] === 0
  const isWide = isBigEndian || (file[0] === 0xff && file[1] === 0xfe) || file[1] === 0
  const text = isWide && new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le').decode(file)
  return (text === false ? file : Buffer.from(text)).toString('latin1')
}

function* linesOf(file: Buffer): Generator<string, void, void> {
  const text = toBytes(file).replace(/^(?:\xef\xbb\xbf)*[\t\n\r ]*/, '')
  let line = ''
  for (const [piece] of text.matchAll(/[^\n\r]+/g)) {
    const isFolded = piece[0] === ' ' || piece[0] === '\t'
    if (!isFolded) yield line
    line = isFolded ? line + piece.slice(1) : piece
  }
  yield line
}

const decoded = (bytes: string): string => Buffer.from(bytes, 'latin1').toString().trim()

function toProperty(name: string, rest: string): Property {
  const match = rest.length <= MAX_LINE && /^((?:"[^"]*"|[^":])*):(.*)$/s.exec(decoded(rest))
  if (!match) throw new CalendarError(`The calendar has a line of ${name} that cannot be read.`)
  const params = [...match[1]!.matchAll(/;\s*([\w-]+)\s*=\s*(?:"([^"]*)"|([^;]*))/g)].map(
    ([, key, quoted, plain]) => [key!.toUpperCase(), (quoted ?? plain!).trim()] as const,
  )
  return { params: Object.fromEntries(params), value: match[2]!.trim() }
}

function notACalendar(line: string): CalendarError {
  const what = !line ? 'an empty file' : line.startsWith('<') ? 'a web page' : 'something else'
  return new CalendarError(
    `The address gives ${what}, and not a calendar. Has it changed, or does it need a sign-in?`,
  )
}

/** The calendars of an iCalendar file. A file that is not whole is refused. */
export function* parseCalendar(file: Buffer): Steps<Component[]> {
  const root: Component = { children: [], name: '', properties: new Map() }
  const open = [root]
  for (const line of linesOf(file)) {
    if (!line) continue
    const current = open.at(-1)!
    // Files that have been joined may each have had a byte-order mark.
    const [whole, given] = /^(?:\xef\xbb\xbf)?([\w-]*)/.exec(line)!
    const [name, rest] = [given!.toUpperCase(), line.slice(whole.length)]
    const edge =
      /^(BEGIN|END)$/.test(name) &&
      /^\s*:\s*([\w-]+)[\s\0\cZ]*$/.exec(decoded(rest))?.[1]?.toUpperCase()

    if (current === root && !(name === 'BEGIN' && edge === 'VCALENDAR')) {
      if (root.children.length === 0) throw notACalendar(line)
      if (edge) throw new CalendarError('The calendar goes on after its END:VCALENDAR.')
    } else if (edge && name === 'BEGIN') {
      const child: Component = { children: [], name: edge, properties: new Map() }
      current.children.push(child)
      if (open.push(child) > MAX_DEPTH) break
    } else if (edge) {
      if (edge !== current.name) break
      open.pop()
    } else if (KEPT.test(name) && /^\s*[:;]/.test(rest)) {
      const property = toProperty(name, rest)
      if (!current.properties.get(name)?.push(property)) current.properties.set(name, [property])
    } else if (/^(DTEND|DTSTART|EXDATE|RDATE|RRULE)$/.test(name)) {
      toProperty(name, '')
    }
    yield
  }
  if (root.children.length === 0) throw notACalendar('')
  if (open.length > 1) {
    throw new CalendarError(
      `The calendar is cut short: its END:${open.at(-1)!.name.slice(0, 30)} is missing.`,
    )
  }
  return root.children
}

export const allOf = ({ properties }: Component, name: string): Property[] =>
  properties.get(name) ?? []

export const valueOf = (component: Component, name: string): string | undefined =>
  allOf(component, name)[0]?.value
