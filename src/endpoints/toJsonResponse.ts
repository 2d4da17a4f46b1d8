import { giveWay } from '../pacing/pace.js'

const CHUNK_LENGTH = 128 * 1024

const isPlainObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

/** The text that `JSON.stringify` gives, with a piece for each entry of the body's lists. */
function* piecesOf(body: unknown): Generator<string, void> {
  if (!isPlainObject(body)) {
    yield JSON.stringify(body)
    return
  }
  let comma = ''
  yield '{'
  for (const [key, value] of Object.entries(body)) {
    if (value === undefined) continue
    yield `${comma}${JSON.stringify(key)}:`
    comma = ','
    if (!Array.isArray(value)) {
      yield JSON.stringify(value)
      continue
    }
    yield '['
    for (const [index, entry] of value.entries()) {
      yield (index > 0 ? ',' : '') + JSON.stringify(entry ?? null)
    }
    yield ']'
  }
  yield '}'
}

/** A long answer is written as it is read, so that its text is never made or kept in one piece. */
export function toJsonResponse(
  body: unknown,
  { headers, status }: { headers: Record<string, string>; status: number },
): Response {
  const pieces = piecesOf(body)
  let isDone = false
  function nextChunk(): Uint8Array<ArrayBuffer> {
    let text = ''
    while (!isDone && text.length < CHUNK_LENGTH) {
      const next = pieces.next()
      if (next.done) isDone = true
      else text += next.value
    }
    return new TextEncoder().encode(text)
  }

  const init = { headers: { 'Content-Type': 'application/json', ...headers }, status }
  const first = nextChunk()
  if (isDone) return new Response(first, init)
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      await giveWay()
      controller.enqueue(nextChunk())
      if (isDone) controller.close()
    },
    start: (controller) => controller.enqueue(first),
  })
  return new Response(stream, init)
}
