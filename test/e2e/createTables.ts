import { getPayload } from 'payload'

import config from '../../dev/payload.config.js'
import { flushOutbox } from '../../src/events/flushOutbox.js'

// The seed's emails go to the log, and not to a test's mail server later.
await flushOutbox(await getPayload({ config }))
process.exit()
