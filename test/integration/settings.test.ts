import { expect, it } from 'vitest'

import { refusedAt, useApp } from '../support/useApp.js'

const app = useApp({ debug: true, leaveTypes: ['training'], resourceTypes: ['van', 'driver'] })

it("takes the host's own kinds of resource and of leave", async () => {
  const { id: resource, resourceType } = await app.create('resources', { name: 'Blue' })
  expect(resourceType).toBe('van')
  expect(await refusedAt(app.create('resources', { name: 'Red', resourceType: 'room' }))).toEqual([
    'resourceType',
  ])
  const leave = (type) =>
    app.create('schedules', { name: 'Away', exceptions: [{ date: '2030-06-11', type }], resource })
  expect((await leave('training')).exceptions[0].type).toBe('training')
  expect(await refusedAt(leave('sick'))).toEqual(['exceptions.0.type'])
})

it('with debug, logs the stages of each call under one id, and nobody by name', async () => {
  const offer = await app.offer()
  const slot = {
    ...offer,
    guest: { email: 'private@example.com', name: 'Private' },
    startTime: '2030-06-11T10:00',
  }
  await app.book(slot)
  app.logs.length = 0
  await app.slots({ ...offer, date: '2030-06-11' })
  await app.book(slot)

  const traces = new Map()
  for (const { msg, stage, traceId } of app.logs.map((line) => JSON.parse(line)))
    if (msg === 'reserve_debug') traces.set(traceId, [...(traces.get(traceId) ?? []), stage])
  expect([...traces.values()]).toEqual([
    ['input', 'day', 'result'],
    ['check', 'check_result'],
  ])
  expect(app.logs.join()).not.toMatch(/private/i)
})
