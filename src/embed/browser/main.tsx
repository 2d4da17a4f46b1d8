// The script of `/embed.js`: the same widgets, bundled with Preact in React's place.
import type { ComponentType, ReactNode } from 'react'
import type { Root } from 'react-dom/client'

import { createRoot } from 'react-dom/client'

import type { Reservation } from '../../booking/reservations/Reservation.js'
import type { Strings } from '../../widget/strings.js'
import type { EmbeddedProps } from './Embedded.js'

import { BookingWidget } from '../../widget/BookingWidget.js'
import { ClassTimetable } from '../../widget/ClassTimetable.js'
import { fromAddress } from '../../widget/fromAddress.js'
import { ManageBooking } from '../../widget/ManageBooking.js'
import { MyBookings } from '../../widget/MyBookings.js'
import { STYLES } from '../../widget/styles.js'
import { EMBED_LANGUAGES } from '../languages.js'
import { Embedded } from './Embedded.js'
import { SHADOW_STYLES } from './shadowStyles.js'

const PROPS = [
  'baseUrl',
  'bookingToken',
  'credentials',
  'currency',
  'locale',
  'location',
  'reservationId',
  'resource',
  'service',
  'tenant',
  'timeZone',
  'token',
] as const

/** HTML has no capitals, so `timeZone` arrives as `timezone`. */
const spellingsOf = (name: string): string[] => [
  name.replace(/[A-Z]/g, '-$&').toLowerCase(),
  name.toLowerCase(),
]

const script = (document.currentScript ??
  document.querySelector('script[src*="/reserve/embed.js"]')) as HTMLScriptElement | null
const API = script?.src.replace(/\/reserve\/embed\.js.*/, '') ?? '/api'

const languages = new Map<string, Promise<Partial<Strings>>>()

/** English is in the script, and stands in for a language that cannot be had. */
function wordsIn(locale: string): Promise<Partial<Strings>> {
  const { language } = new Intl.Locale(locale)
  if (!EMBED_LANGUAGES.includes(language)) return Promise.resolve({})
  if (!languages.has(language)) {
    const words = fetch(`${API}/reserve/embed/${language}.json`).then((response) =>
      response.ok ? (response.json() as Promise<Strings>) : {},
    )
    languages.set(
      language,
      words.catch(() => ({})),
    )
  }
  return languages.get(language)!
}

function attempt<T>(read: () => T, problem: string): T | undefined {
  try {
    return read()
  } catch {
    console.warn(`payload-plugin-reserve: ${problem}`)
    return undefined
  }
}

const sheet = new CSSStyleSheet()
// Unlike a style element, this needs no leave from the page's content security policy.
sheet.replaceSync(STYLES + SHADOW_STYLES)

function define(tag: string, Widget: ComponentType<EmbeddedProps>, opensFor: string[]): void {
  class WidgetElement extends HTMLElement {
    static observedAttributes = [...new Set([...PROPS, 'button', 'strings'].flatMap(spellingsOf))]
    #draws = 0
    #root?: Root

    attributeChangedCallback(): void {
      if (this.#root) void this.#draw()
    }

    connectedCallback(): void {
      const shadow = this.shadowRoot ?? this.attachShadow({ mode: 'open' })
      const container = Object.assign(document.createElement('div'), { className: 'rsv-root' })
      shadow.adoptedStyleSheets = [sheet]
      shadow.replaceChildren(container)
      this.#root = createRoot(container)
      void this.#draw()
    }

    disconnectedCallback(): void {
      this.#root?.unmount()
      this.#root = undefined
    }

    async #draw(): Promise<void> {
      const turn = ++this.#draws
      const given = Object.fromEntries(
        PROPS.flatMap((name) =>
          spellingsOf(name).map((each) => [name, this.getAttribute(each)?.trim()]),
        ).filter(([, value]) => value),
      ) as EmbeddedProps
      const wished =
        given.locale ?? (this.closest<HTMLElement>('[lang]')?.lang || navigator.language)
      const locale =
        attempt(
          () => new Intl.Locale(wished.replace('_', '-')).toString(),
          `"${wished}" is no language.`,
        ) ?? 'en'
      const own = attempt(
        () => JSON.parse(this.getAttribute('strings') ?? '{}') as Partial<Strings>,
        '"strings" must be JSON.',
      )
      const strings = { ...(await wordsIn(locale)), ...own }
      const onBooked = (reservation: Reservation): void =>
        void this.dispatchEvent(
          new CustomEvent('reserve:booked', {
            bubbles: true,
            composed: true,
            detail: { reservation },
          }),
        )
      if (turn !== this.#draws) return
      this.#root?.render(
        <Embedded
          button={this.getAttribute('button') ?? undefined}
          opensFor={opensFor}
          props={{ baseUrl: API, ...given, locale, onBooked, strings }}
          Widget={Widget}
        />,
      )
    }
  }
  // A page may have the script more than once, with each snippet.
  if (!customElements.get(tag)) customElements.define(tag, WidgetElement)
}

/** The booking that the address or the attributes name, and else all of the customer's. */
const Manage = (props: EmbeddedProps): ReactNode =>
  (props.bookingToken ?? props.reservationId ?? fromAddress('token') ?? fromAddress('id')) ? (
    <ManageBooking {...props} />
  ) : (
    <MyBookings {...props} />
  )

define('reserve-booking', BookingWidget, ['checkout', 'reset'])
define('reserve-classes', ClassTimetable, ['checkout', 'reset'])
define('reserve-manage', Manage, ['id', 'reset', 'token'])
