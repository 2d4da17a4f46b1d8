// What the manual's samples take for granted.

declare const buildConfig: typeof import('payload').buildConfig
declare const payloadReserve: typeof import('payload-plugin-reserve').payloadReserve
declare const payload: import('payload').Payload
declare const db: import('payload').Config['db']
declare const secret: string
declare const notifyKitchen: import('payload').CollectionAfterChangeHook
declare const customer: number, service: number
declare const massage: number,
  room: number,
  sauna: number,
  secondTherapist: number,
  steam: number,
  therapist: number
