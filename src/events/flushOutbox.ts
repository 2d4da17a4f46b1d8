import type { Payload } from 'payload'

import type { Consumer } from './types.js'

import { deliverDue } from './deliverDue.js'
import { fanOut } from './fanOut.js'
import { forgetDeleted } from './forget.js'
import { runInTurn } from './runInTurn.js'

/** Where the consumers live in `config.custom`. */
export const CONSUMERS_KEY = 'payloadPluginReserveConsumers'

export const consumersOf = ({ config }: Payload): Consumer[] =>
  (config.custom[CONSUMERS_KEY] as () => Consumer[])()

/** Sends all that is due. It never rejects, so it need not be awaited. */
export async function flushOutbox(payload: Payload): Promise<void> {
  const consumers = consumersOf(payload)
  await runInTurn(payload, 'new events', (req) => fanOut(req, consumers))
  await Promise.all(
    consumers.map((each) => runInTurn(payload, each.key, (req) => deliverDue(req, each))),
  )
  await runInTurn(payload, 'deleted bookings', forgetDeleted)
}
