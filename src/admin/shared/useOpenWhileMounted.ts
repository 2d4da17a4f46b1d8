'use client'

import { useEffect, useRef } from 'react'

/** Opens a drawer on mounting, and reports when it has closed again. */
export function useOpenWhileMounted(isOpen: boolean, open: () => void, onClose: () => void): void {
  const wasOpen = useRef(false)
  useEffect(() => {
    if (isOpen) wasOpen.current = true
    else if (wasOpen.current) onClose()
    else open()
  }, [isOpen, onClose, open])
}
