'use client'

import type { ReactNode } from 'react'

import { OVERVIEW_PATH } from '../../options/componentPaths.js'
import { NavLink } from '../shared/NavLink.js'

export const AvailabilityNavLink = (): ReactNode => (
  <NavLink path={OVERVIEW_PATH} title="overview" />
)
