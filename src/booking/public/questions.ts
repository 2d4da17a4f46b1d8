import type { PayloadRequest } from 'payload'

import type { Id } from '../../engine/types.js'
import type { Answer, Question } from './types.js'

import { optionsOf } from '../../options/optionsOf.js'
import { inOneLocale } from '../../store/reading/inOneLocale.js'
import { say } from '../../translations/translate.js'
import { isBlank } from '../input/readValues.js'
import { Refusal } from '../Refusal.js'

const MAX_LENGTH = 2000

export type QuestionRow = Partial<Omit<Question, 'choices'> & { choices: null | string }>

export const toQuestions = (rows?: null | QuestionRow[]): Question[] =>
  (rows ?? []).map(({ choices, id, label, required, type }) => ({
    id: id!,
    type: type ?? 'text',
    choices: type === 'choice' ? linesOf(choices) : [],
    label: label ?? '',
    required: Boolean(required),
  }))

export const linesOf = (text?: null | string): string[] => [
  ...new Set(
    (text ?? '')
      .split(/[\r\n]+/)
      .map((line) => line.trim())
      .filter(Boolean),
  ),
]

/** Undefined if it is not an answer to this question. */
function readValue({ choices, type }: Question, given: unknown): Answer['value'] | undefined {
  if (typeof given !== 'string' && typeof given !== 'number' && typeof given !== 'boolean')
    return undefined
  const text = String(given).trim()
  if (type === 'text') return text.length <= MAX_LENGTH ? text : undefined
  if (type === 'choice')
    return (
      choices.find((each) => each === text) ??
      choices.find((each) => each.toLowerCase() === text.toLowerCase())
    )
  return /^(true|yes|on|1)$/i.test(text) || (/^(false|no|off|0)$/i.test(text) ? false : undefined)
}

/** `given` maps question ids to values, or is a list as it was stored. */
function entriesOf(given: unknown): [string, unknown][] | undefined {
  if (isBlank(given)) return []
  if (!Array.isArray(given)) return typeof given === 'object' ? Object.entries(given) : undefined
  return given.map((each: null | Partial<Answer>) => [String(each?.question), each?.value])
}

/** The answers to store. It refuses with every problem at once, so that a form can show them all. */
export function readAnswers(
  req: PayloadRequest,
  questions: Question[],
  given: unknown,
  mustAnswer: boolean,
): Answer[] {
  const entries = entriesOf(given)
  const values = new Map(entries)
  const problems = [...values.keys()]
    .filter((id) => !questions.some((question) => question.id === id))
    .map((id) => ({
      field: 'answers',
      message: `This service has no question "${id.slice(0, 50)}".`,
    }))
  if (!entries)
    problems.push({ field: 'answers', message: '"answers" must map question ids to values.' })

  const answers = questions.flatMap((question) => {
    const { choices, id, label, required, type } = question
    const typed = values.get(id)
    const value = isBlank(typed) ? undefined : readValue(question, typed)
    const complain = (message: string): unknown =>
      problems.push({ field: `answers.${id}`, message })
    if (!isBlank(typed) && value === undefined) {
      const expected = { checkbox: 'true, false', choice: choices.join(', '), text: '' }[type]
      complain(
        say(req, type === 'text' ? 'errorAnswerText' : 'errorAnswerChoice', {
          amount: MAX_LENGTH,
          label,
          list: expected,
        }),
      )
    } else if (required && mustAnswer && !value)
      complain(say(req, 'errorAnswerRequired', { label }))
    return value === undefined ? [] : { label, question: id, value }
  })

  const [first, ...more] = problems.slice(0, 20)
  if (first) throw new Refusal({ ...first, code: 'invalid_answer', more, status: 400 })
  return answers
}

export async function loadQuestions(req: PayloadRequest, id: Id): Promise<Question[]> {
  const service = await req.payload.findByID({
    collection: optionsOf(req).slugs.services,
    depth: 0,
    disableErrors: true,
    id,
    req: inOneLocale(req),
    select: { questions: true },
  })
  return toQuestions(service?.questions as QuestionRow[])
}
