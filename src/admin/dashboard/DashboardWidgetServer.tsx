import type { WidgetServerProps } from 'payload'
import type { ReactNode } from 'react'

import { isStaffOrOwner } from '../../access/owners.js'
import { withoutValues } from '../../store/database/withoutValues.js'
import { DashboardWidget } from './DashboardWidget.js'
import { loadSummary } from './loadSummary.js'

export async function DashboardWidgetServer({ req }: WidgetServerProps): Promise<ReactNode> {
  if (!(await isStaffOrOwner({ req }))) return null
  // The rest of the dashboard should not fall with it.
  const summary = await loadSummary(req).catch((error: unknown) => {
    req.payload.logger.error({ err: withoutValues(error), msg: 'The reservations widget failed.' })
    return undefined
  })
  return <DashboardWidget summary={summary} />
}
