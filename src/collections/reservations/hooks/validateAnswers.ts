import { isDeepStrictEqual } from 'node:util'

import type { QuestionRow } from '../../../booking/public/questions.js'

import { isPublic } from '../../../access/actorOf.js'
import { isBlank } from '../../../booking/input/readValues.js'
import { sameValue } from '../../../booking/placement/fingerprint.js'
import { readAnswers, toQuestions } from '../../../booking/public/questions.js'
import { inOneLocale } from '../../../store/reading/inOneLocale.js'
import { beforeChange } from '../Call.js'

/** Staff may leave required questions open. Stored answers outlive a change of the questions. */
export const validateAnswers = beforeChange(
  async ({ call, change, data, options, previous, req }) => {
    const mustAnswer = isPublic(call.actor)
    const isSameService = previous && sameValue(data.service, previous.service)
    const isUntouched =
      previous && isDeepStrictEqual(data.answers ?? null, previous.answers ?? null)
    if (isUntouched && (isSameService || !mustAnswer)) return
    const given = isUntouched ? undefined : data.answers
    if (!previous && isBlank(given) && !change.catalog?.services.get(data.service!)?.asksQuestions)
      return

    const service = await req.payload.findByID({
      collection: options.slugs.services,
      depth: 0,
      disableErrors: true,
      id: data.service!,
      req: inOneLocale(req),
      select: { questions: true },
    })
    const answers = readAnswers(
      req,
      toQuestions(service?.questions as QuestionRow[]),
      given,
      mustAnswer,
    )
    data.answers = answers.length > 0 ? answers : null
  },
)
