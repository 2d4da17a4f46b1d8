'use client'

import { useRef, useState } from 'react'

import { ReserveError } from '../../sdk/ReserveError.js'
import { newKey } from '../../sdk/send.js'

export type Action = {
  clear: () => void
  error?: ReserveError
  isBusy: boolean
  /** The same key for the same request, until that has had a definite answer. */
  keyFor: (request: object) => { idempotencyKey: string }
  /** Does nothing while other work is under way. */
  run: (work: () => Promise<unknown>) => void
}

/** One write at a time, so that neither a double click nor a lost answer books twice. */
export function useAction(): Action {
  const [state, setState] = useState<{ error?: ReserveError; isBusy: boolean }>({ isBusy: false })
  const { current } = useRef({ isBusy: false, keys: new Map<string, string>() })

  async function run(work: () => Promise<unknown>): Promise<void> {
    setState({ isBusy: (current.isBusy = true) })
    let error: ReserveError | undefined
    try {
      await work()
    } catch (thrown) {
      if (!(thrown instanceof ReserveError)) throw thrown
      error = thrown
    } finally {
      if (!error?.isUncertain) current.keys.clear()
      setState({ error, isBusy: (current.isBusy = false) })
    }
  }

  return {
    ...state,
    clear: () => setState({ isBusy: current.isBusy }),
    keyFor(request) {
      const text = JSON.stringify(request)
      if (!current.keys.has(text)) current.keys.set(text, newKey())
      return { idempotencyKey: current.keys.get(text)! }
    },
    run: (work) => void (current.isBusy || run(work)),
  }
}
