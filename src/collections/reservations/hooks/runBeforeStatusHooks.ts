import { beforeChange } from '../Call.js'

export const runBeforeStatusHooks = beforeChange(
  async ({ change, data, options, previous, req }) => {
    const { hooks, statusMachine } = options
    if (!previous || data.status === previous.status) return
    const doc = { ...previous, ...data }

    if (data.status === statusMachine.cancelStatus) {
      const reason = data.cancellationReason ?? undefined
      for (const hook of hooks.beforeBookingCancel ?? []) await hook({ doc, reason, req })
    }
    if (data.status === statusMachine.confirmStatus && hooks.beforeBookingConfirm?.length) {
      // Such a hook may take payment, so an approval that is bound to fail is refused first.
      for (const guardFor of change.guards) await (await guardFor(doc))?.check?.(req)
      for (const hook of hooks.beforeBookingConfirm)
        await hook({ doc, newStatus: data.status, req })
    }
  },
)
