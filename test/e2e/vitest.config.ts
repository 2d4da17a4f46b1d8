import { defineConfig } from 'vitest/config'

// Unlike the business's zone and the browsers'.
process.env.TZ = 'Pacific/Chatham'

export default defineConfig({
  test: {
    expect: { poll: { timeout: 15_000 } },
    fileParallelism: false,
    include: ['test/e2e/*.test.ts'],
    testTimeout: 120_000,
  },
})
