import type { Field, PayloadRequest } from 'payload'

import type { QuestionRow } from '../../booking/public/questions.js'

import { linesOf } from '../../booking/public/questions.js'
import { client } from '../../options/componentPaths.js'
import { say } from '../../translations/translate.js'
import { row, selectField, summarized } from './basicFields.js'

/** What a service asks its bookers. */
export const questionsField = (localized: boolean): Field => ({
  name: 'questions',
  type: 'array',
  admin: summarized,
  fields: [
    row(
      { name: 'label', type: 'text', localized, maxLength: 300, required: true },
      selectField('type', ['text', 'choice', 'checkbox']),
    ),
    {
      name: 'choices',
      type: 'textarea',
      admin: { condition: (_, { type }: QuestionRow) => type === 'choice' },
      localized,
      validate: (value: null | string | undefined, { req }: { req: PayloadRequest }) =>
        linesOf(value).length > 0 || say(req, 'helpChoices'),
    },
    { name: 'required', type: 'checkbox' },
  ],
  maxRows: 50,
})

export const answersField = (): Field => ({
  name: 'answers',
  type: 'json',
  admin: { components: { Field: client('AnswersField') }, disableListColumn: true },
})
