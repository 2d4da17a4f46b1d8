import type { Id } from './types.js'

/** Whether a record of these tenants concerns those of a resource. Undefined means shared by all. */
export function reaches(own: Id[] | undefined, theirs: Id[] | undefined): boolean {
  if (!own || !theirs) return true
  return own.some((id) => theirs.includes(id)) || own.length + theirs.length === 0
}
