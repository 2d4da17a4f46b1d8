import type { Payload, PayloadRequest } from 'payload'

import { createLocalReq } from 'payload'

import { withoutValues } from '../store/database/withoutValues.js'

type Turns = { current: Promise<void>; next?: Promise<void> }

// Next loads a module more than once in a process, so the state lives on the instance.
const TURNS = Symbol.for('payload-plugin-reserve.turns')

/**
 * Runs background work with a request of its own, one run of each kind at a time in this process.
 * All who ask during a run share the next one. It never rejects, so it need not be awaited.
 */
export function runInTurn(
  payload: Payload & { [TURNS]?: Map<string, Turns> },
  kind: string,
  work: (req: PayloadRequest) => Promise<unknown>,
): Promise<void> {
  const all = (payload[TURNS] ??= new Map<string, Turns>())
  const turns = all.get(kind) ?? { current: Promise.resolve() }
  all.set(kind, turns)

  async function run(): Promise<void> {
    turns.next = undefined
    try {
      await work(await createLocalReq({}, payload))
    } catch (error) {
      const msg = `Background work failed (${kind}). The next run of the job will try again.`
      payload.logger.error({ err: withoutValues(error), msg })
    }
    if (!turns.next) all.delete(kind)
  }
  return (turns.next ??= turns.current.then(() => (turns.current = run())))
}
