import { APIError } from 'payload'

/** The write did not happen, and trying again may well succeed. */
export class DatabaseBusy extends APIError {
  constructor(cause?: unknown) {
    super('The database is busy, and nothing was saved. Try again in a moment.', 503)
    this.name = 'DatabaseBusy'
    this.cause = cause
  }
}

const TRANSIENT_CODES = /^(40001|40P01|55P03|SQLITE_BUSY.*|SQLITE_LOCKED.*)$/

/** Whether the database gave up on a write that had nothing wrong with it. */
export function isTransient(error: unknown): boolean {
  if (!(error instanceof Error)) return false
  const { code, errorLabels } = error as { code?: unknown; errorLabels?: string[] }
  return (
    error.name === 'DatabaseBusy' ||
    TRANSIENT_CODES.test(String(code)) ||
    Boolean(errorLabels?.includes('TransientTransactionError')) ||
    // Payload's SQL adapters drop the driver's code here.
    error.message.startsWith('Error: cannot begin transaction') ||
    isTransient(error.cause)
  )
}
