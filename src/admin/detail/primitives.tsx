'use client'

import type { ReactNode } from 'react'

import type { StatusPresentation } from '../../options/adminTypes.js'

import { styleOf } from './statusPresentation.js'
import { useReservationStatusMachine } from './useReservationStatusMachine.js'
import '../shared/shared.css'
import './detail.css'

export type DetailRowProps = { children?: ReactNode; label: string; value?: ReactNode }

export const DetailRow = ({ children, label, value }: DetailRowProps): ReactNode => (
  <div className="reserve-detail-row">
    <span className="reserve-muted">{label}</span>
    <span>{children ?? value}</span>
  </div>
)

export type StatusBadgeProps = { label: string; presentation?: StatusPresentation }

export const StatusBadge = ({ label, presentation }: StatusBadgeProps): ReactNode => (
  <span className="reserve-badge" style={styleOf(presentation)}>
    {label}
  </span>
)

export type StatusActionBarProps = {
  busy?: boolean
  /** Shown for a status that leads nowhere. */
  noActionsFallback?: ReactNode
  /** Is given the status to go to. The server has the last word on it. */
  onSelect: (status: string) => void
  status: string
}

export function StatusActionBar({
  busy,
  noActionsFallback,
  onSelect,
  status,
}: StatusActionBarProps): ReactNode {
  const { actionLabels, confirmStatus, transitionsFrom } = useReservationStatusMachine()
  const targets = transitionsFrom(status)
  if (targets.length === 0) return noActionsFallback ?? null
  return (
    <div className="reserve-bar">
      {targets.map((target) => (
        <button
          className={`reserve-button${target === confirmStatus ? ' reserve-button--primary' : ''}`}
          disabled={busy}
          key={target}
          onClick={() => onSelect(target)}
          type="button"
        >
          {actionLabels[target]}
        </button>
      ))}
    </div>
  )
}

export type EventPillProps = {
  children?: ReactNode
  compact?: boolean
  label: ReactNode
  onSelect: (id: string) => void
  presentation?: StatusPresentation
  reservation: { id: number | string }
  tooltip?: string
}

export const EventPill = (props: EventPillProps): ReactNode => (
  <button
    className="reserve-pill"
    onClick={() => props.onSelect(String(props.reservation.id))}
    style={styleOf(props.presentation)}
    title={props.tooltip}
    type="button"
  >
    {props.label}
    {!props.compact && props.children}
  </button>
)
