import type { Field, FieldHook, TextField } from 'payload'

import { randomBytes } from 'node:crypto'

import { ownersField } from '../../access/owners.js'
import { systemField } from '../../access/rules.js'
import { sameValue } from '../../booking/placement/fingerprint.js'
import { busyFileOf } from '../../events/ical/busyFeed.js'
import { client } from '../../options/componentPaths.js'
import { optionsOf } from '../../options/optionsOf.js'
import { routeAddress } from '../../options/routeAddress.js'
import { added } from '../../store/schema/addedFields.js'

type Feed = { calendarFeed?: boolean; feedToken?: null | string; id: string }

/** A copy of a resource gets an address of its own, and so does one that has a new owner. */
const keepToken: FieldHook<Feed, null | string, Feed> = ({
  operation,
  originalDoc,
  req,
  siblingData,
}) => {
  if (!siblingData.calendarFeed) return null
  const { ownerField = '' } = optionsOf(req).resourceOwnerMode ?? {}
  const [owner, before] = [siblingData, originalDoc ?? {}].map((doc): unknown =>
    Reflect.get(doc, ownerField),
  )
  return (
    (operation === 'update' && sameValue(owner, before) && originalDoc?.feedToken) ||
    randomBytes(24).toString('hex')
  )
}

const toAddress: FieldHook<Feed, null | string, Feed> = ({ req, siblingData: { feedToken } }) =>
  feedToken ? routeAddress(req, `/feed/${feedToken}.ics`) : null

const toBusyAddress: FieldHook<Feed, null | string, Feed> = ({
  req,
  siblingData: { feedToken, id },
}) => (feedToken ? routeAddress(req, `/feed/${busyFileOf(id!, feedToken)}`) : null)

const forStaffToRead = { ...ownersField, ...systemField }

const shownOnceSet = (name: string): TextField['admin'] => ({
  components: { Field: client('AddressField') },
  condition: (data) => Boolean(data[name]),
  readOnly: true,
})

/** A resource's secret calendar addresses. */
export const feedFields = (): Field[] => [
  {
    name: 'calendarFeed',
    type: 'checkbox',
    access: ownersField,
  },
  {
    name: 'feedUrl',
    type: 'text',
    access: forStaffToRead,
    admin: shownOnceSet('feedUrl'),
    hooks: { afterRead: [toAddress] },
    virtual: true,
  },
  added({
    name: 'busyFeedUrl',
    type: 'text',
    access: forStaffToRead,
    admin: shownOnceSet('busyFeedUrl'),
    hooks: { afterRead: [toBusyAddress] },
    virtual: true,
  }),
  {
    name: 'feedToken',
    type: 'text',
    access: forStaffToRead,
    admin: { hidden: true },
    hooks: { beforeChange: [keepToken] },
    index: true,
  },
]
