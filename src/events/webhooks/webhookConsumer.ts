import { Webhook } from 'standardwebhooks'

import type { EventType, WebhookConfig } from '../../options/eventTypes.js'
import type { Consumer } from '../types.js'

import { digest } from '../../booking/requests/secrets.js'
import { SECOND } from '../../engine/time/units.js'
import { USUAL_EVENT_TYPES } from '../../options/eventTypes.js'
import { toBody } from './toBody.js'

function refusalOf({ headers, status }: Response): Error {
  const hint = status >= 300 && status < 400 ? ' Redirects are not followed.' : ''
  const retryAfter = Number(headers.get('retry-after')) * SECOND || 0
  return Object.assign(new Error(`The receiver answered ${status}.${hint}`), { retryAfter })
}

/** The address may hold a secret, so only the cause's code is passed on. */
function unreachable(error: Error & { cause?: { code?: string } }): never {
  throw new Error(`The receiver could not be reached (${error.cause?.code ?? error.name}).`)
}

export function webhookConsumer(config: WebhookConfig): Consumer {
  const { secret, timeoutSeconds = 10, url } = config
  const wanted: readonly string[] = config.events ?? USUAL_EVENT_TYPES
  const signer = new Webhook(secret)

  return {
    key: `webhook-${digest(url).slice(0, 12)}`,
    plan: (_, { topics }) =>
      topics
        .filter((topic) => wanted.includes(topic))
        .map((topic) => ({ recipient: new URL(url).origin, topic })),

    async send(_, { event, topic }, signal) {
      const message = toBody(event, topic as EventType)
      const [body, now] = [JSON.stringify(message), new Date()]
      const headers = {
        'content-type': 'application/json',
        'user-agent': 'payload-plugin-reserve',
        'webhook-id': message.id,
        'webhook-signature': signer.sign(message.id, now, body),
        'webhook-timestamp': String(Math.floor(now.getTime() / SECOND)),
      }
      const request = { body, headers, method: 'POST', redirect: 'manual', signal } as const
      const response = await fetch(url, request).catch(unreachable)
      await response.body?.cancel()
      if (!response.ok) throw refusalOf(response)
    },
    timeout: timeoutSeconds * SECOND,
  }
}
