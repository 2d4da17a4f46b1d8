import { APIError } from 'payload'

/** The write did not happen, and trying again may well succeed. */
export class DatabaseBusy extends APIError {
  constructor(cause?: unknown) {
    super('The database is busy, and nothing was saved. Try again in a moment.', 503)
    this.name = 'DatabaseBusy'
    this.cause = cause
  }
}

const CONFLICTS = /^(40001|40P01|55P03|SQLITE_BUSY.*|SQLITE_LOCKED.*)$/
const LOST_CONNECTION = /^(08...|57P0[123]|ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT)$/

/** Drizzle's error has the statement. One without it may come from a hook's own network call. */
function hasLostConnection(error: Error): boolean {
  if (!('query' in error && error.cause instanceof Error)) return false
  const { code, message } = error.cause as Error & { code?: unknown }
  return (
    LOST_CONNECTION.test(String(code)) || /^Connection terminated|is not queryable$/.test(message)
  )
}

/** Whether the database gave up on a write that had nothing wrong with it. */
export function isTransient(error: unknown): boolean {
  if (!(error instanceof Error)) return false
  const { code, errorLabels } = error as { code?: unknown; errorLabels?: string[] }
  return (
    error.name === 'DatabaseBusy' ||
    CONFLICTS.test(String(code)) ||
    hasLostConnection(error) ||
    Boolean(errorLabels?.includes('TransientTransactionError')) ||
    // Payload's SQL adapters drop the driver's code here.
    error.message.startsWith('Error: cannot begin transaction') ||
    isTransient(error.cause)
  )
}
