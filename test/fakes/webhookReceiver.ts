import { randomBytes } from 'node:crypto'
import type { ServerResponse } from 'node:http'
import { Webhook } from 'standardwebhooks'
import { afterAll, beforeEach } from 'vitest'

import { serve } from './serve.js'

/** Takes only what the Standard Webhooks library verifies. `answer` changes how it replies. */
export async function useReceiver(path = '/hooks') {
  const secret = `whsec_${randomBytes(24).toString('base64')}`
  const receiver = {
    answer: undefined as ((response: ServerResponse, event) => unknown) | undefined,
    /** Every request, whatever it was answered. */
    got: [],
    /** The events of one reservation. */
    of: (id) => receiver.got.filter(({ data }) => data.id === id && !data.holdKey),
    typesOf: (id) => receiver.of(id).map(({ type }) => type),
  }
  const { close, origin } = await serve(({ body, headers, url }, response) => {
    const event = new Webhook(secret).verify(body, headers as Record<string, string>) as object
    receiver.got.push({ ...event, body, headers, path: url.pathname })
    return receiver.answer ? receiver.answer(response, event) : response.writeHead(204).end()
  })
  beforeEach(() => {
    receiver.answer = undefined
    receiver.got.length = 0
  })
  afterAll(close)
  return Object.assign(receiver, { config: { secret, url: origin + path }, origin })
}
