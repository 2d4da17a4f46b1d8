'use client'

import { useCallback, useEffect, useRef, useState } from 'react'

import { useSettings } from './useSettings.js'
import { useWords } from './useWords.js'

export type Path = `/${string}`

/** Rejects with an error whose message is fit to show. */
export type Api = <T>(path: Path, request?: { body?: object; method?: string }) => Promise<T>

type Failure = {
  error?: string
  errors?: { data?: { errors?: { message: string }[] }; message?: string }[]
}

/** The plugin's routes say it in `error`, and Payload's own deep in `errors`. */
const messageOf = ({ error, errors: [first] = [] }: Failure): string | undefined =>
  error ?? first?.data?.errors?.[0]?.message ?? first?.message

export function withQuery(path: Path, query: Record<string, unknown>): Path {
  const given = Object.entries(query).filter(([, value]) => value || value === 0)
  return `${path}?${new URLSearchParams(given as string[][]).toString()}`
}

export function useApi(): Api {
  const { apiUrl } = useSettings()
  const { language, t } = useWords()
  const offline = t('offline')
  return useCallback(
    async <T>(
      path: Path,
      { body, method = body ? 'POST' : 'GET' }: { body?: object; method?: string } = {},
    ) => {
      const response = await fetch(apiUrl(path), {
        body: body && JSON.stringify(body),
        credentials: 'include',
        headers: { 'Accept-Language': language, 'Content-Type': 'application/json' },
        method,
      }).catch(() => undefined)
      const answer: unknown = await response?.json().catch(() => undefined)
      if (!response?.ok) throw new Error(messageOf(answer ?? {}) ?? offline)
      return answer as T
    },
    [apiUrl, language, offline],
  )
}

export type Loaded<T> = {
  /** The last answer, which may be for an earlier path. */
  data?: T
  error?: string
  isLoading: boolean
  reload: () => Promise<void>
}

/** Keeps the answer to a GET or, with `body`, to a POST that only asks. Of several under way, only the latest counts. */
export function useLoad<T>(address: Path | undefined, body?: object): Loaded<T> {
  const path = address && body ? (`${address}#${JSON.stringify(body)}` as const) : address
  const api = useApi()
  const [state, setState] = useState<{ data?: T; error?: string; path?: Path }>({})
  const latest = useRef({ count: 0, path })

  const reload = useCallback(async () => {
    const [count, { path: asked }] = [++latest.current.count, latest.current]
    if (!asked) return
    const [route, json] = asked.split(/#(.*)/s)
    const outcome = await api<T>(route as Path, {
      body: json ? (JSON.parse(json) as object) : undefined,
    }).then(
      (data) => ({ data }),
      (error: Error) => ({ error: error.message }),
    )
    if (count === latest.current.count) setState(({ data }) => ({ data, ...outcome, path: asked }))
  }, [api])

  useEffect(() => {
    latest.current.path = path
    void reload()
  }, [path, reload])

  const isCurrent = state.path === path
  return {
    data: path && state.data,
    error: isCurrent ? state.error : undefined,
    isLoading: path !== undefined && !isCurrent,
    reload,
  }
}
