import { setImmediate } from 'node:timers/promises'
import { afterEach, expect, it, vi } from 'vitest'

import { toJsonResponse } from '../../src/endpoints/toJsonResponse.js'
import { Lane } from '../../src/pacing/Lane.js'
import { mapPaced } from '../../src/pacing/pace.js'
import { perTurn } from '../../src/pacing/perTurn.js'

afterEach(() => vi.restoreAllMocks())

it('gives many long tasks together one slice of each turn', async () => {
  // Each item takes a millisecond of this clock.
  let time = 0
  vi.spyOn(performance, 'now').mockImplementation(() => time)
  const items = Array.from({ length: 100 }, (_, i) => i)
  const tasks = Array.from({ length: 20 }, () => mapPaced(items, (item) => (time++, item * 2)))

  const perTurn = []
  for (let before = time; time < 2000; before = time) {
    await setImmediate()
    perTurn.push(time - before)
  }
  expect(Math.max(...perTurn)).toBeLessThanOrEqual(20)
  expect(await Promise.all(tasks)).toEqual(Array(20).fill(items.map((item) => item * 2)))
})

it('runs a lane in turn, past a task that fails and one that hangs', async () => {
  const [lane, impatient] = [new Lane(60_000), new Lane(1)]
  const log = []
  const task = (name) => async () => {
    log.push(`${name} begins`)
    await setImmediate()
    log.push(`${name} ends`)
    if (name === 'a') throw new Error('failed')
  }
  const results = await Promise.allSettled([lane.run(task('a')), lane.run(task('b'))])
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'fulfilled'])
  expect(log).toEqual(['a begins', 'a ends', 'b begins', 'b ends'])

  void impatient.run(() => new Promise(() => {}))
  expect(await impatient.run(async () => 'next')).toBe('next')
})

it('writes a long answer in pieces that add up to its JSON', async () => {
  const slots = Array.from({ length: 20_000 }, (_, i) => ({ at: new Date(i), name: '😀é"' }))
  const body = { empty: [], left: undefined, odd: [undefined], slots, value: null }
  const chunks = []
  for await (const chunk of toJsonResponse(body, { headers: {}, status: 200 }).body)
    chunks.push(chunk)
  expect(chunks.length).toBeGreaterThan(5)
  expect(Buffer.concat(chunks).toString()).toBe(JSON.stringify(body))
})

it('runs once for what is asked in one turn, in batches of a given size', async () => {
  const ask = perTurn(3, async (items: number[]) => items.join(''))
  expect(await Promise.all([1, 2, 3, 4].map(ask))).toEqual(['123', '123', '123', '4'])
  expect(await ask(5)).toBe('5')
})
