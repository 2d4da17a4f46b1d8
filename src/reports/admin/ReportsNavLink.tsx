'use client'

import type { ReactNode } from 'react'

import { NavLink } from '../../admin/shared/NavLink.js'
import { REPORTS_PATH } from '../path.js'

export const ReportsNavLink = (): ReactNode => <NavLink path={REPORTS_PATH} title="reports" />
