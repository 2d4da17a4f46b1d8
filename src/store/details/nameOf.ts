export const textOf = (value: unknown): string | undefined =>
  (typeof value === 'string' && value.trim()) || undefined

/** Of a customer, a guest, or a user of the host's own collection. */
export function nameOf({ firstName, lastName, name }: Record<string, unknown>): string {
  return [firstName, lastName].flatMap((each) => textOf(each) ?? []).join(' ') || textOf(name) || ''
}
