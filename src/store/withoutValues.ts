/** A failed SQL statement's error quotes its values, tokens included. Its cause does not. */
export const withoutValues = (error: unknown): unknown =>
  error instanceof Error && 'params' in error && error.cause instanceof Error
    ? new Error(error.cause.message)
    : error
