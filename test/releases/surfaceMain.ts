import { surfaceOf } from './surfaceOf.js'

const { folder } = JSON.parse(process.argv[2])
process.send(await surfaceOf(folder), () => process.exit())
