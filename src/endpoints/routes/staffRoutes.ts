import type { Route } from '../Route.js'

import { cancelClass, cancelClassSchema } from '../../booking/classes/cancelClass.js'
import { moveClass, moveClassSchema } from '../../booking/classes/moveClass.js'
import { agenda, agendaSchema, agendaVersion } from '../../booking/desk/agenda.js'
import { conflicts, conflictsSchema } from '../../booking/desk/conflicts.js'
import { effectiveTimezone, timezoneSchema } from '../../booking/desk/effectiveTimezone.js'
import { explain, explainSchema } from '../../booking/desk/explain.js'
import { deskSchema } from '../../booking/desk/loadDesk.js'
import { overview } from '../../booking/desk/overview.js'
import { searchBookings } from '../../booking/desk/searchBookings.js'
import { searchCustomers, searchSchema } from '../../booking/desk/searchCustomers.js'
import { policyJson } from '../../booking/policies/policyJson.js'
import { savePolicy } from '../../booking/policies/savePolicy.js'
import { confirm, confirmSchema } from '../../booking/reservations/confirm.js'
import { reopen, reopenSchema } from '../../booking/reservations/reopen.js'
import { historySchema, readHistory } from '../../events/readHistory.js'
import { erase } from '../../privacy/erase.js'
import { personSchema } from '../../privacy/findPerson.js'
import { guestBookings, guestBookingsSchema } from '../../privacy/guestBookings.js'
import { personalData } from '../../privacy/personalData.js'
import { reservation } from '../openapi/publicAnswers.js'
import * as answers from '../openapi/staffAnswers.js'

const [get, post] = [
  { method: 'get', staff: true },
  { method: 'post', staff: true },
] as const

export const staffRoutes: Route[] = [
  {
    ...post,
    name: 'confirm',
    answer: reservation,
    input: confirmSchema,
    operation: confirm,
    path: '/confirm',
    summary: 'Confirm a booking',
  },
  {
    ...post,
    name: 'reopen',
    answer: reservation,
    input: reopenSchema,
    operation: reopen,
    path: '/reopen',
    summary: 'Take back a terminal status',
  },
  {
    ...post,
    name: 'cancelClass',
    answer: answers.classChanged,
    input: cancelClassSchema,
    operation: cancelClass,
    path: '/classes/cancel',
    summary: 'Cancel a class for everyone',
  },
  {
    ...post,
    name: 'moveClass',
    answer: answers.classChanged,
    input: moveClassSchema,
    operation: moveClass,
    path: '/classes/move',
    summary: 'Move a class for everyone',
  },
  {
    ...get,
    name: 'conflicts',
    answer: answers.conflicts,
    input: conflictsSchema,
    operation: conflicts,
    path: '/conflicts',
    summary: 'Coming bookings that a later block, closure or capacity stands against',
  },
  {
    ...post,
    name: 'erase',
    answer: answers.erased,
    input: personSchema,
    operation: erase,
    path: '/erase',
    summary: 'Remove a person from all that the plugin keeps',
  },
  {
    ...post,
    name: 'personalData',
    answer: answers.personalData,
    input: personSchema,
    operation: personalData,
    path: '/personalData',
    summary: 'All that is kept about a person',
  },
  {
    ...get,
    name: 'customers',
    answer: answers.customers,
    input: searchSchema,
    operation: searchCustomers,
    path: '/customers',
    summary: 'Find customers by name, email or phone',
  },
  {
    ...get,
    name: 'search',
    answer: answers.foundBookings,
    input: searchSchema,
    operation: searchBookings,
    path: '/search',
    summary: 'Find bookings by name, phone, email or code',
  },
  {
    ...get,
    name: 'history',
    answer: answers.changeHistory,
    input: historySchema,
    operation: readHistory,
    path: '/history',
    summary: 'Who has changed a booking, and which messages have gone out',
  },
  {
    ...get,
    name: 'explain',
    answer: answers.explanation,
    input: explainSchema,
    operation: explain,
    path: '/explain',
    summary: "Every rule in a time's way",
  },
  {
    ...post,
    name: 'createPolicy',
    answer: answers.policy,
    input: policyJson,
    operation: savePolicy,
    path: '/policies',
    status: 201,
    summary: 'Create a policy',
  },
  {
    name: 'updatePolicy',
    answer: answers.policy,
    input: policyJson,
    method: 'put',
    operation: (session, body) => savePolicy(session, body, session.req.routeParams?.id),
    path: '/policies/:id',
    staff: true,
    summary: 'Replace a policy with a new version',
  },
  {
    ...get,
    name: 'guestBookings',
    answer: answers.view,
    input: guestBookingsSchema,
    operation: guestBookings,
    path: '/guest-bookings',
    summary: "For a customer's page in the admin panel",
  },
  {
    ...get,
    name: 'agenda',
    answer: answers.view,
    input: agendaSchema,
    operation: agenda,
    path: '/agenda',
    summary: "For the admin panel's calendar",
  },
  {
    ...get,
    name: 'agendaVersion',
    answer: answers.view,
    input: deskSchema,
    operation: agendaVersion,
    path: '/agenda/version',
    summary: 'Whether that calendar has changed',
  },
  {
    ...get,
    name: 'overview',
    answer: answers.view,
    input: deskSchema,
    operation: overview,
    path: '/overview',
    summary: "For the admin panel's availability view",
  },
  {
    ...get,
    name: 'effectiveTimezone',
    answer: answers.timezone,
    input: timezoneSchema,
    operation: effectiveTimezone,
    path: '/effective-timezone',
    summary: 'The zone of the business, or of a resource',
  },
]
