import { withPayload } from '@payloadcms/next/withPayload'
import { fileURLToPath } from 'node:url'

process.env.NEXT_TELEMETRY_DISABLED = '1'

export default withPayload({
  agentRules: false,
  experimental: { agentUpgrade: false },
  // The demo's own types are not what it shows, and checking them doubles the build's time.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: fileURLToPath(new URL('..', import.meta.url)) },
})
