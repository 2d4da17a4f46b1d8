import type { Steps } from '../../engine/Steps.js'

import { invalid } from '../../booking/Refusal.js'
import { pace } from '../../pacing/pace.js'

/** Whether the text could be the beginning of some JSON. */
function couldGoOn(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch (error) {
    const { message } = error as Error
    const position = /JSON at position (\d+)(?: \(.*\))?$/.exec(message)?.[1]
    return message === 'Unexpected end of JSON input' || Number(position) >= text.length
  }
}

/** The parser gives a position for only some faults, so this looks for the longest good beginning. */
function* faultIn(text: string): Steps<number> {
  let [good, bad] = [0, text.length + 1]
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1
    if (couldGoOn(text.slice(0, middle))) good = middle
    else bad = middle
    yield
  }
  return good
}

export async function parseJson(text: string): Promise<unknown> {
  try {
    return JSON.parse(text)
  } catch {
    // The parser's own message quotes the body, which may hold a token.
    const position = await pace(faultIn(text))
    const lines = text.slice(0, position).split('\n')
    const fault = position === text.length ? 'it ends too soon' : 'it goes wrong'
    const place = `position ${position} (line ${lines.length}, column ${lines.at(-1)!.length + 1})`
    throw invalid('body', `The body is not valid JSON: ${fault} at ${place}.`)
  }
}
