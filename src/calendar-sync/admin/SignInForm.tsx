'use client'

import type { ReactNode } from 'react'

import { useState } from 'react'

import type { Key } from '../../translations/en.js'
import type { Act, ProviderOffer } from './Act.js'

import { useWords } from '../../admin/shared/useWords.js'

type Props = { act: Act; onClose: () => void; provider: ProviderOffer; username?: null | string }

/** It stands inside the resource's form, so it is no form of its own and its values are not saved with it. */
export function SignInForm({ act, onClose, provider, username }: Props): ReactNode {
  const { t } = useWords()
  const [given, setGiven] = useState({ name: '', password: '', url: '', username: username ?? '' })
  const needsPassword = provider.asks === 'password'
  const isComplete = given.url && (!needsPassword || (given.username && given.password))

  async function connect(): Promise<void> {
    if (isComplete && (await act('', { body: { ...given, provider: provider.name } }))) onClose()
  }
  const input = (name: keyof typeof given, label: Key): ReactNode => (
    <label className="reserve-sync__field">
      {t(label)}
      <input
        autoComplete={name === 'password' ? 'new-password' : 'off'}
        autoFocus={name === 'url'}
        className="reserve-input"
        dir="ltr"
        onChange={({ target }) => setGiven({ ...given, [name]: target.value })}
        onKeyDown={(event) => {
          if (event.key !== 'Enter') return
          event.preventDefault()
          void connect()
        }}
        spellCheck={false}
        type={name === 'password' ? 'password' : 'text'}
        value={given[name]}
      />
    </label>
  )

  return (
    <div
      aria-label={t('syncConnect', { provider: provider.label })}
      className="reserve-card reserve-stack"
      role="group"
    >
      <strong>{provider.label}</strong>
      <span className="reserve-muted">{t(needsPassword ? 'syncServerHelp' : 'syncFeedHelp')}</span>
      {input('url', needsPassword ? 'syncServer' : 'syncExportLink')}
      {!needsPassword && input('name', 'fieldName')}
      {needsPassword && input('username', 'syncUsername')}
      {needsPassword && input('password', 'syncPassword')}
      <div className="reserve-bar">
        <button
          className="reserve-button reserve-button--primary"
          disabled={!isComplete}
          onClick={() => void connect()}
          type="button"
        >
          {t('syncConnect', { provider: provider.label })}
        </button>
        <button className="reserve-button" onClick={onClose} type="button">
          {t('back')}
        </button>
      </div>
    </div>
  )
}
