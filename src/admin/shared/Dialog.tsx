'use client'

import type { CSSProperties, ReactNode } from 'react'

import { useEffect, useRef } from 'react'

type Props = { children: ReactNode; onClose: () => void; style?: CSSProperties; title: string }

/** Open for as long as it is mounted. A native dialog brings its own focus handling. */
export function Dialog({ children, onClose, style, title }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null
    dialog.current?.showModal()
    return () => opener?.focus({ preventScroll: true })
  }, [])

  return (
    <dialog
      aria-label={title}
      className="reserve-dialog"
      onClose={onClose}
      onPointerDown={({ currentTarget, target }) => target === currentTarget && onClose()}
      ref={dialog}
      style={style}
    >
      <div className="reserve-stack">
        <strong>{title}</strong>
        {children}
      </div>
    </dialog>
  )
}
