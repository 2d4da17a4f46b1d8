'use client'

import type { FormEvent, ReactNode } from 'react'

import { useState } from 'react'

import type { Id } from '../../engine/types.js'
import type { Visitor } from '../hooks/useSignIn.js'

import { Pending, Problem, useFrame } from '../Frame.js'
import { useAction } from '../hooks/useAction.js'
import { useQuery } from '../hooks/useQuery.js'
import { Field } from '../steps/Field.js'

export type AccountFormProps = {
  children?: ReactNode
  /** From the link in an email. */
  code?: string
  email?: string
  onDone?: () => void
  signIn: Visitor
  tenant?: Id
}

type Mode = 'forgotPassword' | 'setPassword' | 'signIn' | 'signUp'

const INPUTS = {
  code: { autoComplete: 'one-time-code' },
  email: { autoComplete: 'email', type: 'email' },
  firstName: { autoComplete: 'given-name' },
  lastName: { autoComplete: 'family-name' },
  newPassword: { autoComplete: 'new-password', minLength: 8, type: 'password' },
  password: { autoComplete: 'current-password', type: 'password' },
}

type Name = keyof typeof INPUTS

const ASKED: Record<Mode, Name[]> = {
  forgotPassword: ['email'],
  setPassword: ['code', 'newPassword'],
  signIn: ['email', 'password'],
  signUp: ['firstName', 'lastName', 'email', 'newPassword'],
}

/** Signing in, signing up where the site allows that, and a forgotten password. */
export function AccountForm({
  children,
  code: given,
  email: known,
  onDone,
  signIn: { client, setToken },
  tenant,
}: AccountFormProps): ReactNode {
  const { t } = useFrame()
  const [account, action] = [useQuery(client.account, {}), useAction()]
  const [mode, setMode] = useState<Mode>(given ? 'setPassword' : 'signIn')
  const [typed, setTyped] = useState<Partial<Record<Name, string>>>({ code: given, email: known })
  if (!account.data) return <Pending query={account} />

  const { signInCollection: collection, signUp } = account.data
  const { code = '', email = '', firstName, lastName, newPassword = '', password = '' } = typed
  const enter = ({ token }: { token?: string }): void => (setToken(token), onDone?.())
  const send: Record<Mode, () => Promise<void>> = {
    forgotPassword: () =>
      client
        .forgotPassword({ collection, email, returnUrl: location.href })
        .then(() => setMode('setPassword')),
    // People paste the whole link, too.
    setPassword: () =>
      client
        .resetPassword({
          collection,
          password: newPassword,
          token: /[\da-f]{40}/.exec(code)?.[0] ?? code,
        })
        .then(enter),
    signIn: () => client.signIn({ collection, email, password }).then(enter),
    async signUp() {
      await client.signUp({
        collection,
        email,
        firstName,
        lastName,
        name: `${firstName} ${lastName}`,
        password: newPassword,
        tenant,
      })
      // They have an account now, even if its address must be verified before they get in.
      setTyped({ ...typed, password: newPassword })
      setMode('signIn')
      enter(await client.signIn({ collection, email, password: newPassword }))
    },
  }

  function submit(event: FormEvent): void {
    event.preventDefault()
    action.run(send[mode])
  }

  const link = (to: Mode): ReactNode =>
    mode !== to && (
      <button
        className="rsv-link"
        onClick={() => (action.clear(), setTyped({ ...typed, code: undefined }), setMode(to))}
        type="button"
      >
        {t(to)}
      </button>
    )

  return (
    <form className="rsv-stack" onSubmit={submit}>
      {mode === 'setPassword' && code !== given && (
        <p className="rsv-note" role="status">
          {t('codeSent')}
        </p>
      )}
      <div className="rsv-fields">
        {ASKED[mode]
          .filter((name) => name !== 'code' || code !== given)
          .map((name) => (
            <Field key={name} label={t(name)}>
              {(shared) => (
                <input
                  {...shared}
                  {...INPUTS[name]}
                  onChange={({ target }) => setTyped({ ...typed, [name]: target.value })}
                  required
                  value={typed[name] ?? ''}
                />
              )}
            </Field>
          ))}
      </div>
      <Problem error={action.error} />
      <div className="rsv-row rsv-apart">
        <button className="rsv-button rsv-primary" disabled={action.isBusy} type="submit">
          {t(mode === 'forgotPassword' ? 'sendCode' : mode)}
        </button>
        {link('signIn')}
        {signUp && link('signUp')}
        {mode !== 'signUp' && link('forgotPassword')}
        {children}
      </div>
    </form>
  )
}
