'use client'

import type { ReactNode } from 'react'

import { useEffect, useState } from 'react'

import type { ClientOptions } from '../../sdk/send.js'

import { Heading, useFrame } from '../Frame.js'
import { useSignIn } from '../hooks/useSignIn.js'
import { LaterAccountForm } from './LaterAccountForm.js'

const codeInAddress = (): null | string => new URLSearchParams(location.hash.slice(1)).get('reset')

/** Someone who has followed the link in an email sets their new password first. */
export function AfterReset({
  children,
  ...options
}: { children: ReactNode } & ClientOptions): ReactNode {
  const [{ t }, signIn] = [useFrame(), useSignIn(options)]
  const [code, setCode] = useState(codeInAddress)
  useEffect(() => {
    const follow = (): void => setCode(codeInAddress())
    window.addEventListener('hashchange', follow)
    return () => window.removeEventListener('hashchange', follow)
  }, [])
  // Any of the page's widgets may have taken it.
  if (!code || !codeInAddress()) return children

  function leave(): void {
    history.replaceState(history.state, '', location.pathname + location.search)
    setCode(null)
  }
  return (
    <>
      <Heading onBack={leave} step="reset">
        {t('newPassword')}
      </Heading>
      <LaterAccountForm code={code} onDone={leave} signIn={signIn} />
    </>
  )
}
