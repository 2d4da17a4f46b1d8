import type { ItemFields } from '../../../store/rows.js'

import { sameInstant, sameValue } from '../../../booking/placement/fingerprint.js'
import { loadServices } from '../../../store/catalog/loadServices.js'
import { toId } from '../../../store/schema/ids.js'
import { beforeChange } from '../Call.js'

/** The one thing that `skipReservationHooks` keeps: such a row occupies what its service requires. */
export const keepRequiredResources = beforeChange(
  async ({ data, options, previous, req }) => {
    const stays =
      previous &&
      sameValue(data.service, previous.service) &&
      sameInstant(data.startTime, previous.startTime) &&
      sameInstant(data.endTime, previous.endTime)
    const id = toId(req.payload, options.slugs.services, data.service)
    if (stays || id === undefined || (data.items && !Array.isArray(data.items))) return

    const followed = (item: ItemFields): boolean =>
      Boolean(previous && item.requiredByService) &&
      sameInstant(item.startTime ?? previous?.startTime, previous?.startTime)
    const kept = (data.items ?? []).filter((item) => !followed(item))
    const taken = [data, ...kept].filter(({ startTime }) =>
      sameInstant(startTime ?? data.startTime, data.startTime),
    )
    const required = (await loadServices(req, [id])).get(id)?.requiredResources ?? []
    const added = required
      .filter((resource) => !taken.some((entry) => sameValue(entry.resource, resource)))
      .map((resource) => ({ requiredByService: true, resource }))
    data.items = [...kept, ...added]
  },
  { onSkip: true },
)
