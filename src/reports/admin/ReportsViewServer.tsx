import type { AdminViewServerProps } from 'payload'
import type { ReactNode } from 'react'

import { staffPage } from '../../admin/shared/staffPage.js'
import { REPORTS_PATH } from '../path.js'
import { ReportsView } from './ReportsView.js'

export const ReportsViewServer = (props: AdminViewServerProps): Promise<ReactNode> =>
  staffPage(props, REPORTS_PATH, <ReportsView />)
