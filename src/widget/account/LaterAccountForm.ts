'use client'

import { later } from '../later.js'

export const LaterAccountForm = later(async () => (await import('./AccountForm.js')).AccountForm)
