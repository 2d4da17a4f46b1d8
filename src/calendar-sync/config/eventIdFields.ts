import type { Field, FieldHook } from 'payload'

import type { Options } from '../../options/types.js'
import type { ReservationRow } from '../../store/rows.js'

import { isStaff } from '../../access/isStaff.js'
import { staffField, systemField } from '../../access/rules.js'
import { inSidebar } from '../../collections/fields/basicFields.js'
import { callOf } from '../../collections/reservations/Call.js'
import { added } from '../../store/schema/addedFields.js'
import { keyOf, label } from '../../translations/translate.js'
import { eventIdOf } from '../outbound/eventIdOf.js'
import { writes } from '../types.js'

/** `googleCalendarEventId` and the like. They cost queries, so lists and writes leave them out. */
export const eventIdFields = ({ calendarSync }: Options): Field[] =>
  (calendarSync?.providers ?? []).filter(writes).map(({ label: provider, name }) => {
    const field = keyOf(name.replace(/-/g, ''), 'calendarEventId')
    const read: FieldHook<ReservationRow> = async ({ data, findMany, req }) =>
      findMany || callOf(req) || data?.id === undefined || (req.user && !(await isStaff({ req })))
        ? undefined
        : eventIdOf(req, data as ReservationRow, name)
    return added({
      name: field,
      type: 'text',
      access: { ...staffField, ...systemField },
      admin: {
        ...inSidebar,
        condition: (data) => Boolean(data[field]),
        disableListColumn: true,
        readOnly: true,
      },
      hooks: { afterRead: [read] },
      label: label('fieldCalendarEventId', { provider }),
      virtual: true,
    })
  })
