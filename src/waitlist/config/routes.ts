import { z } from 'zod'

import type { Route } from '../../endpoints/Route.js'

import { reservation, waitlistEntry } from '../../endpoints/openapi/publicAnswers.js'
import { accept, acceptSchema } from '../operations/accept.js'
import { claimSchema, leave, lookUpEntry } from '../operations/claimEntry.js'
import { join } from '../operations/join.js'
import { joinSchema } from '../operations/joinSchema.js'

const text = z.string()
const { status } = waitlistEntry.shape

export const waitlistRoutes: Route[] = [
  {
    name: 'joinWaitlist',
    answer: z.object({ id: text, position: z.number() }),
    counted: 'named guest',
    input: joinSchema,
    method: 'post',
    operation: join,
    path: '/waitlist',
    status: 201,
    summary: 'Wait for a time or a day that is taken',
  },
  {
    name: 'acceptOffer',
    answer: reservation,
    counted: 'caller',
    input: acceptSchema,
    method: 'post',
    operation: accept,
    path: '/waitlist/accept',
    status: 201,
    summary: 'Book what has been offered',
  },
  {
    name: 'leaveWaitlist',
    answer: z.object({ id: text, status }),
    counted: 'caller',
    input: claimSchema,
    method: 'post',
    operation: leave,
    path: '/waitlist/leave',
    summary: 'Leave the queue, or decline an offer',
  },
  {
    name: 'lookUpEntry',
    answer: waitlistEntry,
    input: claimSchema,
    method: 'post',
    operation: lookUpEntry,
    path: '/waitlist/lookup',
    summary: 'Read one entry, by its token or as its customer',
  },
]
