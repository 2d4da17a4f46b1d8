import type { StatusPresentation } from '../../options/adminTypes.js'

import { humanize, keyOf, NAMESPACE } from '../../translations/translate.js'

type Translate = (key: string) => string

const COLOURS: Record<string, string> = {
  pending: 'amber',
  confirmed: 'blue',
  completed: 'green',
  cancelled: 'grey',
  'no-show': 'red',
}
const SPARE_COLOURS = ['violet', 'teal', 'pink', 'green', 'amber', 'blue', 'red']

export const BUILTIN_STATUSES = Object.keys(COLOURS).sort()

const mapOf = <T>(statuses: string[], valueOf: (status: string) => T): Record<string, T> =>
  Object.fromEntries(statuses.map((status) => [status, valueOf(status)]))

/** Colours for each status, as CSS variables that follow the theme. */
export function buildStatusPresentation(
  statuses: string[],
  overrides: Partial<Record<string, StatusPresentation>> = {},
): Record<string, StatusPresentation> {
  const custom = statuses.filter((status) => !BUILTIN_STATUSES.includes(status))
  return mapOf(statuses, (status) => {
    const colour = SPARE_COLOURS[custom.indexOf(status) % SPARE_COLOURS.length] ?? COLOURS[status]
    return (
      overrides[status] ?? {
        background: `var(--reserve-${colour})`,
        foreground: `var(--reserve-on-${colour})`,
      }
    )
  })
}

function lookUp(t: Translate, prefix: string, status: string): string | undefined {
  const key = `${NAMESPACE}:${keyOf(prefix, status)}`
  const text = t(key)
  return text === key ? undefined : text
}

export const buildStatusLabels = (statuses: string[], t: Translate): Record<string, string> =>
  mapOf(statuses, (status) => lookUp(t, 'status', status) ?? humanize(status))

/** What the button that leads to each status says, such as "Confirm". */
export const buildStatusActionLabels = (
  statuses: string[],
  statusLabels: Record<string, string>,
  t: Translate,
): Record<string, string> =>
  mapOf(statuses, (status) => lookUp(t, 'action', status) ?? statusLabels[status] ?? status)

export const styleOf = (
  presentation?: StatusPresentation,
): { background?: string; color?: string } => ({
  background: presentation?.background,
  color: presentation?.foreground,
})
