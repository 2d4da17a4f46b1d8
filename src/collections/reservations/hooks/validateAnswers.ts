import { isDeepStrictEqual } from 'node:util'

import { isPublic } from '../../../access/actorOf.js'
import { isBlank } from '../../../booking/input/readValues.js'
import { sameValue } from '../../../booking/placement/fingerprint.js'
import { loadQuestions, readAnswers } from '../../../booking/public/questions.js'
import { readOnce } from '../../../booking/series/writeTogether.js'
import { beforeChange } from '../Call.js'

/** Staff may leave required questions open. Stored answers outlive a change of the questions. */
export const validateAnswers = beforeChange(async ({ call, change, data, previous, req }) => {
  const mustAnswer = isPublic(call.actor)
  const isSameService = previous && sameValue(data.service, previous.service)
  const isUntouched = previous && isDeepStrictEqual(data.answers ?? null, previous.answers ?? null)
  if (isUntouched && (isSameService || !mustAnswer)) return
  const given = isUntouched ? undefined : data.answers
  if (!previous && isBlank(given) && !change.catalog?.services.get(data.service!)?.asksQuestions)
    return

  const questions = await readOnce(call.intent, `questions ${data.service}`, () =>
    loadQuestions(req, data.service!),
  )
  const answers = readAnswers(req, questions, given, mustAnswer)
  data.answers = answers.length > 0 ? answers : null
})
