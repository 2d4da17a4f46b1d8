import type { PayloadRequest } from 'payload'

import type { Id, PriceRule, Pricing } from '../../engine/types.js'
import type { PriceRuleFields, ServiceRow } from '../rows.js'

import { parseClock } from '../../engine/time/clock.js'
import { utcDayOf } from '../../engine/time/day.js'
import { DAY } from '../../engine/time/units.js'
import { optionsOf } from '../../options/optionsOf.js'
import { findRows } from '../reading/findRows.js'
import { fieldsNamed } from '../reading/findSettings.js'
import { addedFields } from '../schema/addedFields.js'

/** Of the rules, only whether there are any. */
export function pricingFields(req: PayloadRequest): Record<string, Record<string, true> | true> {
  if (!optionsOf(req).currency) return {}
  return {
    ...fieldsNamed('price', ...addedFields(req, 'services', 'pricePerGuest', 'priceUnit')),
    ...(addedFields(req, 'services', 'priceRules').length > 0 && { priceRules: { price: true } }),
  }
}

const toRule = (row: PriceRuleFields): PriceRule => ({
  dates: {
    from: row.fromDate ? utcDayOf(Date.parse(row.fromDate)) : -Infinity,
    to: row.toDate ? utcDayOf(Date.parse(row.toDate)) : Infinity,
  },
  hours: {
    closes: parseClock(row.toTime ?? '') ?? DAY,
    opens: parseClock(row.fromTime ?? '') ?? 0,
  },
  price: row.price ?? 0,
  resource: row.resource ?? undefined,
  weekdays: row.days?.length ? row.days : undefined,
})

/** For services that were read with `pricingFields`. Those with rules take one more query. */
export async function loadPricing(
  req: PayloadRequest,
  rows: ServiceRow[],
): Promise<Map<Id, Pricing>> {
  const { currency, slugs } = optionsOf(req)
  if (!currency) return new Map()
  const ids = rows.filter(({ priceRules }) => priceRules?.length).map(({ id }) => id)
  const ruled =
    ids.length === 0
      ? []
      : await findRows<ServiceRow>(req, slugs.services, {
          select: { priceRules: true },
          where: { id: { in: ids } },
        })
  return new Map(
    rows.map(({ id, price, pricePerGuest, priceUnit }) => [
      id,
      {
        perGuest: Boolean(pricePerGuest),
        price: price ?? undefined,
        rules: (ruled.find((each) => each.id === id)?.priceRules ?? []).map(toRule),
        unit: priceUnit ?? 'booking',
      },
    ]),
  )
}
