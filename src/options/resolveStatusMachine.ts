import type { StatusMachineConfig } from '../engine/status.js'

import { DEFAULT_STATUS_MACHINE, nextStatuses } from '../engine/status.js'
import { OptionError } from './OptionError.js'
import { withDefaults } from './withDefaults.js'

export function resolveStatusMachine(
  given: Partial<StatusMachineConfig> = {},
): StatusMachineConfig {
  const machine = withDefaults(DEFAULT_STATUS_MACHINE, given)
  const { statuses, transitions } = machine

  // A machine need not confirm or cancel, so those two are only checked when they are given.
  const named = {
    defaultStatus: [machine.defaultStatus],
    blockingStatuses: machine.blockingStatuses,
    terminalStatuses: machine.terminalStatuses,
    transitions: [...Object.keys(transitions), ...Object.values(transitions).flat()],
    cancelStatus: given.cancelStatus ? [given.cancelStatus] : [],
    confirmStatus: given.confirmStatus ? [given.confirmStatus] : [],
  }
  for (const [key, used] of Object.entries(named)) {
    const unknown = used.find((status) => !statuses.includes(status))
    if (unknown === undefined) continue
    throw new OptionError(
      `statusMachine.${key}`,
      `names "${unknown}", which is not in "statuses". Add it there, or set "${key}" from: ${statuses.join(', ')}`,
    )
  }

  const reopened = machine.terminalStatuses.find((each) => nextStatuses(machine, each).length > 0)
  if (reopened) {
    throw new OptionError(
      'statusMachine.transitions',
      `leads out of the terminal status "${reopened}". Remove those transitions, or take it out of "terminalStatuses"`,
    )
  }
  return machine
}
