'use client'

import type { ReactNode } from 'react'

import { useDocumentInfo } from '@payloadcms/ui'

import type { EmptyReason, SlotsAnswer } from '../../booking/slots/toAnswer.js'
import type { Key } from '../../translations/en.js'
import type { Path } from '../shared/useApi.js'

import { asQuery } from '../../engine/time/periods.js'
import '../conflicts/conflicts.css'
import { useLoad, withQuery } from '../shared/useApi.js'
import { useNow } from '../shared/useNow.js'
import { useWords } from '../shared/useWords.js'
import { useZone } from '../shared/useZone.js'

/** The reasons that lie in the settings, the most telling first. A service that is only full has none. */
const CAUSES: [EmptyReason, Key][] = [
  ['service_inactive', 'errorServiceInactive'],
  ['no_resources', 'setUpNoResource'],
  ['resource_inactive', 'setUpInactive'],
  ['no_windows', 'setUpNoHours'],
  ['policy_duration', 'setUpPolicy'],
  ['window_too_short', 'setUpTooLong'],
  ['too_soon', 'setUpWindow'],
  ['too_far_ahead', 'setUpWindow'],
  ['closed', 'setUpClosed'],
]

/** On a service's page: why it has no time to book in the coming year. */
export function UnbookableField(): ReactNode {
  const { data, id: service } = useDocumentInfo()
  const { t } = useWords()
  const today = useZone().dayOf(useNow())
  const slotsFor = (days: number): Path =>
    withQuery('/reserve/slots', {
      ...asQuery({ from: today + 1, to: today + days }),
      service,
      version: data?.updatedAt,
    })
  // Most services have a time within a week, which spares them the long search.
  const week = useLoad<SlotsAnswer>(service === undefined ? undefined : slotsFor(7)).data
  const year = useLoad<SlotsAnswer>(week?.reason ? slotsFor(365) : undefined).data
  const reasons = new Set(year?.reason ? year.days.map(({ reason }) => reason) : [])
  const [, cause] =
    (!reasons.has('all_slots_taken') && CAUSES.find(([reason]) => reasons.has(reason))) || []
  return (
    cause && (
      <p className="reserve-clash" role="status">
        <strong>{t('setUpUnbookable')}</strong> {t(cause)}
      </p>
    )
  )
}
