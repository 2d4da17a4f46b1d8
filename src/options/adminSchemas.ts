import { z } from 'zod'

import { CALENDAR_VIEWS } from './adminTypes.js'
import { each, name, object } from './optionSchemas.js'

const view = z.enum(CALENDAR_VIEWS, `must be one of: ${CALENDAR_VIEWS.join(', ')}`)

export const components = each(
  [
    'availabilityOverview',
    'availabilityTimeField',
    'calendarView',
    'customerField',
    'dashboardWidget',
    'reservationDetail',
  ],
  z.union([z.literal(false), name], 'must be a component path, or false'),
)

export const calendar = object({
  defaultView: view,
  hiddenViews: z.array(view, 'must be a list of views'),
  mobileDefaultView: view,
  statusPresentation: z.record(
    z.string(),
    z
      .object({ background: name, foreground: name }, 'must be { background, foreground }')
      .optional(),
    'must map statuses to colours',
  ),
  weekStartsOn: z.literal([0, 1, 2, 3, 4, 5, 6], 'must be from 0 (Sunday) to 6 (Saturday)'),
}).superRefine((given, context) => {
  for (const key of ['defaultView', 'mobileDefaultView'] as const) {
    if (!given.hiddenViews?.some((hidden) => hidden === given[key])) continue
    context.addIssue({
      code: 'custom',
      message: 'is also in "hiddenViews". Take it out there',
      path: [key],
    })
  }
})
