import type { PayloadRequest } from 'payload'
import type { z } from 'zod/v3'

import type { Counted } from '../booking/requests/countWrite.js'
import type { Session } from '../booking/Session.js'
import type { ErrorBody } from '../endpoints/toErrorAnswer.js'
import type { Asked } from './nearestTimes.js'

import { asRefusal } from '../booking/Refusal.js'
import { countWrite } from '../booking/requests/countWrite.js'
import { openSession } from '../booking/Session.js'
import { toErrorAnswer } from '../endpoints/toErrorAnswer.js'
import { inOneLocale } from '../store/reading/inOneLocale.js'
import { nearestTimes } from './nearestTimes.js'

/** As `@payloadcms/plugin-mcp` takes it in `mcp.tools`. */
export type ReserveTool = {
  description: string
  handler: (
    args: Record<string, unknown>,
    req: PayloadRequest,
  ) => Promise<{ content: { text: string; type: 'text' }[]; isError?: boolean }>
  name: string
  /** Schemas of Zod 3. That plugin has its own copy, and TypeScript gives up comparing the two. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  parameters: Record<string, any>
}

type Definition<Shape extends z.ZodRawShape, Args = z.infer<z.ZodObject<Shape>>> = {
  /** Set if it counts against `rateLimit`. */
  counted?: Counted
  description: string
  /** What to look for, if its time is refused. */
  instead?: (session: Session, args: Args) => Asked | Promise<Asked | undefined>
  name: string
  parameters: Shape
  run: (session: Session, args: Args) => Promise<string>
}

const ABOUT_TIME =
  /^(arrival_day|blocked|class_cancelled|external_busy|holiday|in_the_past|limit_reached|not_listed|outside_schedule|policy_(closed|grid)|slot_taken|too_(far_ahead|soon))$/

/** It acts as the key's user, under access control, and answers a refusal in words. */
export const toTool = <Shape extends z.ZodRawShape>({
  counted,
  instead,
  run,
  ...tool
}: Definition<Shape>): ReserveTool => ({
  ...tool,
  async handler(given, req) {
    const args = given as z.infer<z.ZodObject<Shape>>
    const session = await openSession({ overrideAccess: false, req: inOneLocale(req) })
    try {
      if (counted) await countWrite(session, args, counted)
      return { content: [{ type: 'text', text: await run(session, args) }] }
    } catch (thrown) {
      const { code, error } = toErrorAnswer(asRefusal(thrown), req, tool.name).body as ErrorBody
      async function offer(): Promise<string> {
        const asked = ABOUT_TIME.test(code) ? await instead?.(session, args) : undefined
        return asked ? nearestTimes(session, asked) : ''
      }
      return {
        content: [
          { type: 'text', text: `Refused (${code}): ${error}${await offer().catch(() => '')}` },
        ],
        isError: true,
      }
    }
  },
})
