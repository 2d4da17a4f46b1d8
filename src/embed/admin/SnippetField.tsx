'use client'

import type { ReactNode } from 'react'

import { useDocumentInfo } from '@payloadcms/ui'
import { useEffect, useState } from 'react'

import '../../admin/fields/fields.css'
import { CopyButton } from '../../admin/shared/CopyButton.js'
import { useSettings } from '../../admin/shared/useSettings.js'
import { useWords } from '../../admin/shared/useWords.js'

const quoted = (value: unknown): string =>
  `"${String(value).replace(/[&"<]/g, (character) => `&#${character.charCodeAt(0)};`)}"`

/** On a service's page: what to paste into any site to book it. */
export function SnippetField(): ReactNode {
  const { data, id } = useDocumentInfo()
  const [{ apiUrl, tenantField }, { t }] = [useSettings(), useWords()]
  const [isBehindButton, setBehindButton] = useState(false)
  const [origin, setOrigin] = useState<string>()
  useEffect(() => setOrigin(window.location.origin), [])
  if (id === undefined || !origin || data?.staffOnly) return null

  const tenant: unknown = data?.[tenantField]
  const tag = data?.classSize ? 'reserve-classes' : 'reserve-booking'
  const attributes = [
    `service=${quoted(id)}`,
    ...(tenant ? [`tenant=${quoted(tenant)}`] : []),
    ...(isBehindButton ? ['button'] : []),
  ]
  const snippet = `<script src=${quoted(new URL(apiUrl('/reserve/embed.js'), origin))} async></script>\n<${tag} ${attributes.join(' ')}></${tag}>`

  return (
    <div className="reserve-stack reserve-field field-type textarea">
      <span className="reserve-muted">{t('embedHelp')}</span>
      <textarea
        aria-label={t('embed')}
        className="reserve-json"
        dir="ltr"
        onFocus={({ target }) => target.select()}
        readOnly
        rows={3}
        value={snippet}
      />
      <div className="reserve-bar reserve-bar--apart">
        <label className="reserve-bar">
          <input
            checked={isBehindButton}
            onChange={({ target }) => setBehindButton(target.checked)}
            type="checkbox"
          />
          {t('embedButton')}
        </label>
        <CopyButton text={snippet} />
      </div>
    </div>
  )
}
