'use client'

import { useEffect } from 'react'

import type { Agenda } from '../../booking/desk/types.js'
import type { Loaded, Path } from '../shared/useApi.js'

import { SECOND } from '../../engine/time/units.js'
import { useApi, useLoad } from '../shared/useApi.js'

const POLL = 4 * SECOND
/** Hours and names are not part of the version, so all is loaded again now and then. */
const POLLS_PER_RELOAD = 15

/** The agenda, kept up to date with what others do while the page is in view. */
export function useAgenda(path: Path): Loaded<Agenda> {
  const api = useApi()
  const loaded = useLoad<Agenda>(path)
  const { data, error, isLoading, reload } = loaded

  useEffect(() => {
    if (isLoading) return
    let [polls, isAsking] = [0, false]
    async function poll(): Promise<void> {
      if (document.hidden || isAsking) return
      isAsking = true
      const latest = await api<Pick<Agenda, 'version'>>(
        path.replace('?', '/version?') as Path,
      ).catch(() => undefined)
      if (error || latest?.version !== data?.version || ++polls === POLLS_PER_RELOAD) await reload()
      isAsking = false
    }
    const timer = setInterval(() => void poll(), POLL)
    return () => clearInterval(timer)
  }, [api, data, error, isLoading, path, reload])

  return loaded
}
