import type { StatusMachineConfig } from '../../engine/status.js'
import type { ReservationFields } from '../rows.js'

/** A reservation in the trash takes no time, whatever its status. */
export const holdsItsTime = (
  row: ReservationFields | undefined,
  { blockingStatuses }: StatusMachineConfig,
): boolean => row !== undefined && !row.deletedAt && blockingStatuses.includes(row.status ?? '')
