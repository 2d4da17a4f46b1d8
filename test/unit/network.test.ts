import { once } from 'node:events'
import { setImmediate } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { expect, it } from 'vitest'

import {
  isAllowed,
  isPublicAddress,
  mayGetPassword,
} from '../../src/calendar-sync/providers/network/mayReach.js'
import { readAddress } from '../../src/calendar-sync/providers/network/readAddress.js'
import { forOneRequest } from '../../src/calendar-sync/providers/providerParts.js'
import { icsFeed } from '../../src/exports/ics.js'

// Nothing here opens a connection.

it('tells public addresses from all others', () => {
  const others =
    '127.0.0.1 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.169.254 100.64.0.1 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fd00::1 fec0::1 ff02::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::7f00:1 64:ff9b::a00:1 2002:7f00:1:: 2001::1 example.com'
  expect(others.split(' ').filter(isPublicAddress)).toEqual([])
  expect(['93.184.216.34', '2606:4700::1111', '::ffff:93.184.216.34'].every(isPublicAddress)).toBe(
    true,
  )
})

it.each([
  ['http://CLOUD.lan.:81/a', 'cloud.lan', true],
  ['https://cloud.lan/', 'cloud.lan:443', true],
  ['http://cloud.lan/', 'cloud.lan:80', true],
  ['http://[::1]:5232/', '[::1]', true],
  ['http://cloud.lan:81/', 'cloud.lan:80', false],
  ['http://a.cloud.lan/', 'cloud.lan', false],
  ['http://cloud.lan@10.0.0.1/', 'cloud.lan', false],
])('%s is named by %s: %s', (url, entry, expected) => {
  expect(isAllowed(new URL(url), [entry])).toBe(expected)
})

it.each([
  ['https://caldav.icloud.com', 'https://p42-caldav.icloud.com:443/1/', true],
  ['https://example.com', 'https://dav.example.com/', true],
  ['http://cloud.lan', 'http://cloud.lan/dav', true],
  ['https://example.com', 'http://example.com/', false],
  ['https://example.com', 'https://notexample.com/', false],
  ['https://mine.example.com', 'https://theirs.example.com/', false],
])('a password for %s goes to %s: %s', (home, url, expected) => {
  expect(mayGetPassword(new URL(url), new URL(home), ['cloud.lan'])).toBe(expected)
})

it('reads an address as it is pasted', () => {
  for (const typed of [
    'webcal://example.com/a.ics?s=1',
    ' "https://example.com/a.ics?s=1"\n',
    'example.com:443/a.ics?s=1',
  ]) {
    expect(readAddress(typed).href).toBe('https://example.com/a.ics?s=1')
  }
  expect(readAddress('http://2130706433/').hostname).toBe('127.0.0.1')
  expect(() => readAddress('file:///calendar.ics')).toThrow('not a web address')
  expect(() => icsFeed({ allowHosts: ['https://cloud.lan'] })).toThrow('allowHosts')
})

it("fires a request's time-out after a garbage collection", async () => {
  setFlagsFromString('--expose-gc')
  const signal = forOneRequest(new AbortController().signal, 100)
  await setImmediate()
  runInNewContext('gc')()
  if (!signal.aborted) await once(signal, 'abort')
  expect(signal.aborted).toBe(true)
})
