import { isolateObjectProperty } from 'payload'
import { expect, it } from 'vitest'

import { isolate } from '../../src/options/isolate.js'

it("behaves as Payload's isolateObjectProperty does, layer upon layer", () => {
  const [ours, payloads] = [isolate, (object, ...keys) => isolateObjectProperty(object, keys)].map(
    (wrap) => {
      const request = Object.assign(new Request('http://localhost/'), { a: 0, b: 0, c: 0 })
      const inner = wrap(request, 'a', 'b', 'unset')
      const outer = wrap(inner, 'b')
      Object.assign(outer, { a: 1, b: 2, c: 3 })
      const before = 'unset' in outer
      outer.unset = 4
      delete outer.b
      return [request, inner, outer].map((each) => [
        before,
        each.a,
        each.b,
        each.c,
        each.unset,
        each.url,
      ])
    },
  )
  expect(ours).toEqual(payloads)
  expect(ours.map((values) => values.slice(1, 4))).toEqual([
    [0, 0, 3],
    [1, 0, 3],
    [1, undefined, 3],
  ])
})
