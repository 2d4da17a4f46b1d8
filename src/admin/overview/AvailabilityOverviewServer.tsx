import type { AdminViewServerProps } from 'payload'
import type { ReactNode } from 'react'

import { OVERVIEW_PATH } from '../../options/componentPaths.js'
import { staffPage } from '../shared/staffPage.js'
import { AvailabilityOverview } from './AvailabilityOverview.js'

export const AvailabilityOverviewServer = (props: AdminViewServerProps): Promise<ReactNode> =>
  staffPage(props, OVERVIEW_PATH, <AvailabilityOverview />)
