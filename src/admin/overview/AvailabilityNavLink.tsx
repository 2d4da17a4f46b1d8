'use client'

import type { ReactNode } from 'react'

import { Link } from '@payloadcms/ui'

import { OVERVIEW_PATH } from '../../options/componentPaths.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'

export function AvailabilityNavLink(): ReactNode {
  const [{ adminUrl }, { t }] = [useSettings(), useWords()]
  return (
    <Link className="nav__link" href={adminUrl(OVERVIEW_PATH)} prefetch={false}>
      <span className="nav__link-label">{t('overview')}</span>
    </Link>
  )
}
