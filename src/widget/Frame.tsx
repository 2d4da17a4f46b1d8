'use client'

import type { CSSProperties, ReactNode } from 'react'

import {
  createContext,
  useContext,
  useEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
} from 'react'

import type { ReserveError } from '../sdk/ReserveError.js'
import type { ClientOptions } from '../sdk/send.js'
import type { Query } from './hooks/useQuery.js'
import type { Strings } from './strings.js'

import { Zone } from '../engine/time/Zone.js'
import { Format } from '../translations/format.js'
import { directionOf } from '../translations/locale.js'
import { STRINGS } from './strings.js'
import { STYLES } from './styles.js'

/** What all the widgets take. */
export type FrameProps = ClientOptions & {
  className?: string
  /** Replaces any of the texts. */
  strings?: Partial<Strings>
  style?: CSSProperties
  /** Unset: the visitor's. They can switch it. */
  timeZone?: string
}

type Context = {
  format: Format
  locale: string
  setZone: (name: string) => void
  t: (key: keyof Strings, values?: Record<string, number | string>) => string
  zone: Zone
}

const FrameContext = createContext<Context | undefined>(undefined)

export const useFrame = (): Context => useContext(FrameContext)!

/** False where the styles are there already. */
export const NeedsStyles = createContext(true)

const never = () => () => undefined

/** The styles, words and zone. Its children render only in the browser, which alone knows the zone. */
export function Frame({
  children,
  className = '',
  locale,
  strings,
  style,
  timeZone,
}: { children: ReactNode } & FrameProps): ReactNode {
  const isInBrowser = useSyncExternalStore(
    never,
    () => true,
    () => false,
  )
  const [chosen, setZone] = useState<string>()
  const context = useMemo((): Context => {
    const own = Intl.DateTimeFormat().resolvedOptions()
    const zone = Zone.find(chosen ?? timeZone ?? '') ?? Zone.find(own.timeZone) ?? Zone.find('UTC')!
    return {
      format: new Format(locale ?? own.locale, zone.name),
      locale: locale ?? own.locale,
      setZone,
      t: (key, values = {}) =>
        (strings?.[key] ?? STRINGS[key]).replace(/\{(\w+)\}/g, (whole, name: string) =>
          String(values[name] ?? whole),
        ),
      zone,
    }
  }, [chosen, locale, strings, timeZone])

  return (
    <div
      className={`rsv ${className}`}
      dir={locale && directionOf(locale)}
      lang={locale}
      style={style}
    >
      {useContext(NeedsStyles) && (
        <style href="payload-plugin-reserve" precedence="default">
          {STYLES}
        </style>
      )}
      {isInBrowser ? (
        <FrameContext value={context}>{children}</FrameContext>
      ) : (
        <p className="rsv-note">{context.t('loading')}</p>
      )}
    </div>
  )
}

/** A step's title. When the step changes, the keyboard and screen readers go there. */
export function Heading({
  children,
  onBack,
  step,
}: {
  children: ReactNode
  onBack?: () => void
  step: string
}): ReactNode {
  const { t } = useFrame()
  const [title, shown] = [useRef<HTMLHeadingElement>(null), useRef(step)]
  useEffect(() => {
    if (shown.current !== step) title.current?.focus()
    shown.current = step
  }, [shown, step, title])
  return (
    <div className="rsv-row">
      {onBack && (
        <button aria-label={t('back')} className="rsv-arrow" onClick={onBack} type="button">
          ‹
        </button>
      )}
      <h2 ref={title} tabIndex={-1}>
        {children}
      </h2>
    </div>
  )
}

export function Problem({
  children,
  error,
}: {
  children?: ReactNode
  error?: ReserveError
}): ReactNode {
  const { t } = useFrame()
  return (
    error && (
      <div className="rsv-alert" role="alert">
        {error.isUncertain ? t('offline') : error.message} {children}
      </div>
    )
  )
}

/** What to show of a query that has failed, or has nothing yet. */
export function Pending({ query }: { query: Query<unknown> }): ReactNode {
  const { t } = useFrame()
  if (!query.error)
    return (
      !query.data && (
        <p className="rsv-note" role="status">
          {t('loading')}
        </p>
      )
    )
  return (
    <Problem error={query.error}>
      <button className="rsv-link" onClick={query.reload} type="button">
        {t('retry')}
      </button>
    </Problem>
  )
}
