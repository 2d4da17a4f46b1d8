import { hideTokens } from '../tokens/hideTokens.js'

/** An error that is safe to keep. A failed SQL statement's quotes its values; its cause does not. */
export const withoutValues = (error: unknown): unknown =>
  hideTokens(
    error instanceof Error && 'params' in error && error.cause instanceof Error
      ? new Error(error.cause.message)
      : error,
  )
