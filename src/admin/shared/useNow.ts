'use client'

import { useEffect, useState } from 'react'

import { MINUTE } from '../../engine/time/units.js'

export function useNow(): number {
  const [now, setNow] = useState(Date.now)
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), MINUTE)
    return () => clearInterval(timer)
  }, [])
  return now
}
