import { expect, it } from 'vitest'

import { shortName } from '../../src/events/email/shortName.js'

it.each(["Siobhán O'Neill-Smith", 'J. R. Smith Jr.', 'علی\u200cرضا محمدی', '王小明', 'Henry 8'])(
  'keeps the name %s',
  (name) => expect(shortName(name)).toBe(name),
)

it.each([
  ['Dr.Lee', 'Dr. Lee'],
  ['J.R.Smith', 'J. R. Smith'],
  ['Jo https://a.example/b', 'Jo'],
  ['Jo A.EXAMPLE 127.0.0.1 jo@a', 'Jo'],
  ['Jo a。example a．example a\u200b.\u200bexample', 'Jo'],
  ['Jo tel:1 \\\\host', 'Jo'],
  ['Call 020 7946 0000', 'Call'],
  ['Jo\r\n\u202eLee', 'Jo Lee'],
  ['😀'.repeat(500), '😀'.repeat(60)],
])('leaves no link in, and shortens, %s', (name, short) => expect(shortName(name)).toBe(short))
