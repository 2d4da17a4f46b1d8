import { uniqueGuard } from '../../../booking/checks/uniqueGuard.js'
import { conversionGuard } from '../../../booking/holds/conversion.js'
import { conflict } from '../../../booking/Refusal.js'
import { beforeChange } from '../Call.js'

const reused = (): ReturnType<typeof conflict> =>
  conflict('idempotencyKey', 'This idempotencyKey has been used already.', 'idempotency_key_reused')

/** Neither an `idempotencyKey` nor a hold makes two bookings. */
export const checkIdempotency = beforeChange(({ call, change, data, previous }) => {
  change.guards.push(({ idempotencyKey: key }) =>
    key && key !== previous?.idempotencyKey
      ? uniqueGuard('idempotencyKey', key, reused, previous?.id)
      : undefined,
  )

  const hold = call.intent?.hold
  if (hold) {
    data.holdKey = hold.key
    change.guards.push(() => conversionGuard(hold))
  }
})
