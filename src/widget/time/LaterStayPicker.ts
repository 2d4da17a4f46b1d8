'use client'

import { later } from '../later.js'

export const LaterStayPicker = later(async () => (await import('./StayPicker.js')).StayPicker)
