import { de } from '@payloadcms/translations/languages/de'
import { en } from '@payloadcms/translations/languages/en'
import { expect, it } from 'vitest'

import { de as words } from '../../src/translations/de.js'
import { useApp } from '../support/useApp.js'

const app = useApp(
  {},
  {
    i18n: { supportedLanguages: { de, en } },
    localization: { defaultLocale: 'en', locales: ['en', 'de'] },
  },
)

it("refuses in the caller's language", async () => {
  const slot = { ...(await app.offer()), startTime: '2030-06-11T10:00' }
  await app.book(slot)
  const { body } = await app.post('/book', { ...slot, guest: app.guest() }, undefined, {
    'accept-language': 'de-CH',
  })
  expect(body.error).toBe(words.errorTaken)
})

it('keeps names and questions in each locale, and books by any of them', async () => {
  const question = { choices: 'Short\nLong', label: 'Length?', required: true, type: 'choice' }
  const offer = await app.offer({ name: 'Haircut', questions: [question] })
  const [{ id }] = (await app.payload.findByID({ collection: 'services', id: offer.service }))
    .questions
  const german = {
    name: 'Haarschnitt',
    questions: [{ ...question, choices: 'Kurz\nLang', id, label: 'Länge?' }],
  }
  await app.update('services', offer.service, german, { locale: 'de' })

  const listedIn = async (locale) =>
    (await app.get('/catalog', { locale })).body.services.find((each) => each.id === offer.service)
  expect(await listedIn('en')).toMatchObject({
    name: 'Haircut',
    questions: [{ choices: ['Short', 'Long'] }],
  })
  expect(await listedIn('all')).toEqual(await listedIn('en'))
  expect(await listedIn('de')).toMatchObject({
    name: 'Haarschnitt',
    questions: [{ label: 'Länge?' }],
    resources: [{ name: 'Resource' }],
  })

  const booking = {
    ...offer,
    answers: { [id]: 'Kurz' },
    guest: app.guest(),
    startTime: '2030-06-11T10:00',
  }
  expect((await app.post('/book', { ...booking, answers: undefined })).status).toBe(400)
  const { body } = await app.post('/book?locale=de', booking)
  expect(body.answers).toMatchObject([{ label: 'Länge?', value: 'Kurz' }])
  expect(
    (await app.post('/book?locale=all', { ...booking, answers: { [id]: 'Short' } })).status,
  ).toBe(409)
  const agenda = await app.get(
    '/agenda',
    { endDate: '2030-06-11', locale: 'de', startDate: '2030-06-11' },
    app.staff,
  )
  expect(agenda.body.choices.services).toContainEqual({ id: offer.service, name: 'Haarschnitt' })
})
