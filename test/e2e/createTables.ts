import { getPayload } from 'payload'

import config from '../../dev/payload.config.js'

await getPayload({ config })
process.exit()
