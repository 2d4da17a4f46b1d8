'use client'

import { useEffect, useRef } from 'react'

import type { Conflicts } from '../../booking/desk/conflicts.js'

import { useLoad, withQuery } from '../shared/useApi.js'

/** The conflicts for the query. They are read again whenever `version` changes. */
export function useConflicts(
  query: Record<string, unknown> | undefined,
  version: unknown,
): { conflicts: Conflicts['conflicts']; reload: () => void } {
  const { data, reload } = useLoad<Conflicts>(query && withQuery('/reserve/conflicts', query))
  const seen = useRef(version)
  useEffect(() => {
    if (seen.current !== version) void reload()
    seen.current = version
  }, [reload, version])
  return { conflicts: data?.conflicts ?? [], reload: () => void reload() }
}
