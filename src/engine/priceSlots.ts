import type { Slot } from './listSlots.js'
import type { Option } from './openStarts.js'
import type { Quote } from './prices.js'
import type { Steps } from './Steps.js'
import type { Catalog, Id } from './types.js'

import { quoteOf, soldParts } from './prices.js'

/** Gives each slot the lowest total of its resources, and puts the one that has it first. */
export function* priceSlots(slots: Slot[], options: Option[], catalog: Catalog): Steps<void> {
  if (!catalog.resources.get(options[0]?.resources[0] ?? '')?.currency) return
  const named = new Set(
    [...catalog.services.values()].flatMap(({ pricing }) =>
      pricing!.rules.map(({ resource }) => resource),
    ),
  )
  // Resources that no rule tells apart cost the same, so one stands for them all.
  const [alike, standIns] = [new Map<string, Option>(), new Map<Id, Option>()]
  for (const option of options) {
    const { currency, id, zone } = catalog.resources.get(option.resources[0]!)!
    const key = named.has(id) ? String(id) : `${zone.name} ${currency}`
    if (!alike.has(key)) alike.set(key, option)
    standIns.set(id, alike.get(key)!)
  }

  for (const slot of slots) {
    const seen = new Set<Option>()
    let best: undefined | { end: number; lead: Id; quote: Quote }
    for (const lead of slot.resources.length > 0 ? slot.resources : standIns.keys()) {
      const option = slot.chain ?? standIns.get(lead)
      if (!option || seen.has(option)) continue
      seen.add(option)
      const parts = option.partsAt(slot.start)
      const quote = quoteOf(soldParts(parts, catalog), catalog)!
      if (!best || (quote.currency === best.quote.currency && quote.total < best.quote.total))
        best = { end: parts[0]!.end, lead, quote }
      if (seen.size === alike.size) break
    }
    const { end, lead, quote } = best!
    slot.price = { currency: quote.currency, total: quote.total }
    const index = slot.resources.indexOf(lead)
    if (index > 0) {
      slot.resources.unshift(...slot.resources.splice(index, 1))
      slot.end = end
    }
    yield
  }
}
