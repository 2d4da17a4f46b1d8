'use client'

import type { ReactNode } from 'react'

import { Link } from '@payloadcms/ui'

import type { Key } from '../../translations/en.js'

import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'

export function NavLink({ path, title }: { path: `/${string}`; title: Key }): ReactNode {
  const [{ adminUrl }, { t }] = [useSettings(), useWords()]
  return (
    <Link className="nav__link" href={adminUrl(path)} prefetch={false}>
      <span className="nav__link-label">{t(title)}</span>
    </Link>
  )
}
