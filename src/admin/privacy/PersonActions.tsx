'use client'

import type { ReactNode } from 'react'

import { toast } from '@payloadcms/ui'
import { useState } from 'react'

import type { PersonInput } from '../../privacy/findPerson.js'

import { download } from '../shared/download.js'
import { useApi } from '../shared/useApi.js'
import { useWords } from '../shared/useWords.js'

const save = (data: unknown): void =>
  download(
    new Blob([JSON.stringify(data, null, 2)], { type: 'application/json' }),
    'personal-data.json',
  )

/** Export and erasure. Erasing cannot be undone, and so asks first. */
export function PersonActions({
  onErased,
  person,
}: {
  onErased: () => void
  person: PersonInput
}): ReactNode {
  const [api, { t }] = [useApi(), useWords()]
  const [state, setState] = useState<'asking' | 'busy'>()

  function run(
    path: '/reserve/erase' | '/reserve/personalData',
    done: (answer: unknown) => void,
  ): void {
    setState('busy')
    void api(path, { body: person })
      .then(done, (error: Error) => toast.error(error.message))
      .finally(() => setState(undefined))
  }
  const erase = (): void =>
    run('/reserve/erase', () => {
      toast.success(t('personErased'))
      onErased()
    })

  return state === 'asking' ? (
    <div className="reserve-bar" role="alert">
      <span>{t('personEraseQuestion')}</span>
      <button className="reserve-button reserve-button--primary" onClick={erase} type="button">
        {t('personErase')}
      </button>
      <button className="reserve-button" onClick={() => setState(undefined)} type="button">
        {t('back')}
      </button>
    </div>
  ) : (
    <div className="reserve-bar">
      <button
        className="reserve-button"
        disabled={state === 'busy'}
        onClick={() => run('/reserve/personalData', save)}
        type="button"
      >
        {t('personExport')}
      </button>
      <button
        className="reserve-button"
        disabled={state === 'busy'}
        onClick={() => setState('asking')}
        type="button"
      >
        {t('personErase')}
      </button>
    </div>
  )
}
