import { beforeChange } from '../Call.js'

export const runBeforeCreateHooks = beforeChange(async ({ data, options, previous, req }) => {
  if (previous) return data
  let result: Record<string, unknown> = data
  for (const hook of options.hooks.beforeBookingCreate ?? []) {
    result = (await hook({ data: result, req })) ?? result
  }
  return result
})
