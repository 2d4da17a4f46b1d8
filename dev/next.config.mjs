import { withPayload } from '@payloadcms/next/withPayload'
import { fileURLToPath } from 'node:url'

export default withPayload({
  agentRules: false,
  experimental: { agentUpgrade: false },
  redirects: async () => [{ destination: '/admin', permanent: false, source: '/' }],
  turbopack: { root: fileURLToPath(new URL('..', import.meta.url)) },
})
