'use client'

import type { ReactNode } from 'react'

import { useAuth } from '@payloadcms/ui'
import { useState } from 'react'

import type { SetUp } from '../../booking/desk/types.js'
import type { Key } from '../../translations/en.js'
import type { Edit } from '../shared/Editor.js'

import { Editor } from '../shared/Editor.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'
import { usualHours } from './usualHours.js'

/** The three steps to a first bookable slot. The next one opens its form, filled in as far as can be. */
export function SetUpSteps({
  onChange,
  resource,
  service,
}: { onChange: () => void } & SetUp): ReactNode {
  const [{ slugs }, { t }] = [useSettings(), useWords()]
  const permissions = useAuth().permissions?.collections
  const [edit, setEdit] = useState<Edit>()
  const steps: [Key, Edit][] = [
    ['setUpService', { collection: slugs.services }],
    [
      'setUpResource',
      {
        collection: slugs.resources,
        initialData: { services: service === undefined ? [] : [service] },
      },
    ],
    [
      'setUpHours',
      { collection: slugs.schedules, initialData: usualHours(resource, t('tabHours')) },
    ],
  ]
  const next = resource !== undefined ? 2 : Number(service !== undefined)

  return (
    <section aria-label={t('setUp')} className="reserve-card reserve-stack">
      <strong>{t('setUp')}</strong>
      <ol className="reserve-steps">
        {steps.map(([text, form], index) => (
          <li
            aria-current={index === next && 'step'}
            className={index === next ? undefined : 'reserve-muted'}
            key={text}
          >
            <span className="reserve-bar">
              {t(text)}
              {index < next && ' ✓'}
              {index === next && permissions?.[form.collection]?.create && (
                <button
                  className="reserve-button reserve-button--primary"
                  onClick={() => setEdit(form)}
                  type="button"
                >
                  {t('setUpStart')}
                </button>
              )}
            </span>
          </li>
        ))}
      </ol>
      {edit && <Editor {...edit} onClose={() => (setEdit(undefined), onChange())} />}
    </section>
  )
}
