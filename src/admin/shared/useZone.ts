'use client'

import { useEffect, useState } from 'react'

import type { Path } from './useApi.js'

import { Zone } from '../../engine/time/Zone.js'
import { useApi, withQuery } from './useApi.js'
import { useSettings } from './useSettings.js'

/** A table's cells, or a form's fields, all ask at once. */
const underWay = new Map<Path, Promise<{ timeZone?: string }>>()

/** The resource's zone, or else the business's. Never the browser's. */
export function useZone(resource?: unknown): Zone {
  const api = useApi()
  const { timezone } = useSettings()
  const [name, setName] = useState<string>()
  const path = withQuery('/reserve/effective-timezone', { resource })

  useEffect(() => {
    let isWanted = true
    const answer =
      underWay.get(path) ??
      api<{ timeZone?: string }>(path)
        .catch(() => ({ timeZone: undefined }))
        .finally(() => underWay.delete(path))
    underWay.set(path, answer)
    void answer.then(({ timeZone }) => isWanted && setName(timeZone))
    return () => void (isWanted = false)
  }, [api, path])

  return Zone.find(name ?? timezone)!
}
