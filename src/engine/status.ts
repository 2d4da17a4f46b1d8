export type StatusMachineConfig = {
  /** Statuses in which a reservation occupies its time. */
  blockingStatuses: string[]
  /** The status that `/cancel` sets. It fires the cancel hooks and needs notice. */
  cancelStatus: string
  /** The status that `/confirm` sets. It fires the confirm hooks. */
  confirmStatus: string
  defaultStatus: string
  statuses: string[]
  /** Statuses that a reservation never leaves. */
  terminalStatuses: string[]
  /** For each status, those that may follow it. */
  transitions: Record<string, string[]>
}

export const DEFAULT_STATUS_MACHINE: StatusMachineConfig = {
  blockingStatuses: ['pending', 'confirmed'],
  cancelStatus: 'cancelled',
  confirmStatus: 'confirmed',
  defaultStatus: 'pending',
  statuses: ['pending', 'confirmed', 'completed', 'cancelled', 'no-show'],
  terminalStatuses: ['completed', 'cancelled', 'no-show'],
  transitions: {
    cancelled: [],
    completed: [],
    confirmed: ['completed', 'cancelled', 'no-show'],
    'no-show': [],
    pending: ['confirmed', 'cancelled'],
  },
}

export const nextStatuses = ({ transitions }: StatusMachineConfig, from: string): string[] =>
  Object.hasOwn(transitions, from) ? transitions[from]! : []

/** A machine that has no way to confirm leaves nothing to wait for. */
export function awaitsConfirmation(
  status: null | string | undefined,
  machine: StatusMachineConfig,
): boolean {
  const reached = new Set([status ?? machine.defaultStatus])
  for (const each of reached) for (const next of nextStatuses(machine, each)) reached.add(next)
  return status !== machine.confirmStatus && reached.has(machine.confirmStatus)
}

/** The ends of a booking that someone has come to. */
export const attendedStatuses = ({
  cancelStatus,
  terminalStatuses,
}: StatusMachineConfig): string[] =>
  terminalStatuses.filter((each) => each !== cancelStatus && each !== 'no-show')

/** Those in which a booking takes its time, or has taken it. */
export const occupyingStatuses = (machine: StatusMachineConfig): string[] => [
  ...machine.blockingStatuses,
  ...attendedStatuses(machine),
]
