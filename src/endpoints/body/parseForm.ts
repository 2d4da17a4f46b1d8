import { MAX_DEPTH, MAX_FORM_FIELDS } from '../../booking/input/statedLimits.js'
import { invalid, tooLarge } from '../../booking/Refusal.js'

type Entry = [name: string, value: string]
type Branch = Map<string, Branch | string>

/** `guest[name]` and `guest.name` are one path. `[]` gives an empty key, which adds to a list. */
function pathOf(name: string): string[] {
  const path = name.replace(/\[([^[\]]*)\]/g, '.$1').split('.')
  if (path.length > MAX_DEPTH) throw invalid('body', "A field's name is nested too deeply.")
  return path
}

/** Keys that count up from 0 or 1 are a list's. Other numbers, such as years, stay keys. */
function toValue(node: Branch | string): unknown {
  if (typeof node === 'string') return node
  const isList =
    (node.has('0') || node.has('1')) && [...node.keys()].every((key) => /^\d+$/.test(key))
  return isList
    ? [...node].sort(([a], [b]) => Number(a) - Number(b)).map(([, inner]) => toValue(inner))
    : Object.fromEntries([...node].map(([key, inner]) => [key, toValue(inner)]))
}

/** Of two fields with one name the last counts, as a checkbox after its hidden default needs. */
function nest(entries: Entry[]): unknown {
  const root: Branch = new Map()
  for (const [name, value] of entries) {
    const path = pathOf(name)
    let branch = root
    for (const [depth, given] of path.entries()) {
      const key = given || String(branch.size)
      const isLast = depth === path.length - 1
      const next = branch.get(key) || (isLast ? value : new Map<string, string>())
      if (isLast !== (typeof next === 'string')) {
        const field = path
          .slice(0, depth + 1)
          .join('.')
          .slice(0, 200)
        throw invalid(field, `"${field}" is given both as a value and as a group of fields.`)
      }
      branch.set(key, isLast ? value : next)
      if (typeof next !== 'string') branch = next
    }
  }
  return toValue(root)
}

function refuseTooMany(count: number): void {
  if (count <= MAX_FORM_FIELDS) return
  throw tooLarge('body', `A form may have at most ${MAX_FORM_FIELDS.toLocaleString('en')} fields.`)
}

/** `URLSearchParams` would replace the letters of another encoding in silence. */
function unescape(text: string): string {
  try {
    return decodeURIComponent(text.replaceAll('+', ' ').replace(/%(?![\da-f]{2})/gi, '%25'))
  } catch {
    throw invalid('body', 'The form is not in UTF-8. Give it accept-charset="utf-8".')
  }
}

export function parseUrlEncoded(text: string): unknown {
  const pairs = text.trim().split('&').filter(Boolean)
  refuseTooMany(pairs.length)
  return nest(
    pairs.map((pair): Entry => {
      const at = pair.includes('=') ? pair.indexOf('=') : pair.length
      return [unescape(pair.slice(0, at)), unescape(pair.slice(at + 1))]
    }),
  )
}

export async function parseMultipart(bytes: Buffer, type: string): Promise<unknown> {
  const text = bytes.toString('latin1')
  refuseTooMany(text.match(/^content-disposition:/gim)?.length ?? 0)
  const form = await new Response(new Uint8Array(bytes), { headers: { 'Content-Type': type } })
    .formData()
    .catch(() => {
      throw invalid('body', 'The body is not valid multipart/form-data.')
    })
  return nest(
    [...form].flatMap(([name, value]): Entry[] => {
      if (typeof value === 'string') return [[name, value]]
      // A file input that was left empty is sent all the same.
      if (value.size === 0) return []
      throw invalid(name, `"${name}" is a file, and this route takes none.`)
    }),
  )
}
