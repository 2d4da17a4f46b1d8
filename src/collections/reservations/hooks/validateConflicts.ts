import { conflictGuard } from '../../../booking/checks/conflictGuard.js'
import { beforeChange } from '../Call.js'

/** It judges the row as it is written, so no later hook can move a booking past the check. */
export const validateConflicts = beforeChange(({ call, change, previous, req }) => {
  const { following, guards = [], hold } = call.intent ?? {}
  change.guards.push(
    (row) => conflictGuard(req, row, { catalog: change.catalog, following, hold, previous }),
    ...guards.map((guard) => () => guard),
  )
})
