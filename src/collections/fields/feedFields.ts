import type { Field, FieldHook } from 'payload'

import { randomBytes } from 'node:crypto'

import { ownersField } from '../../access/owners.js'
import { systemField } from '../../access/rules.js'
import { routeAddress } from '../../options/routeAddress.js'

type Feed = { calendarFeed?: boolean; feedToken?: null | string; id: string }

/** A copy of a resource is created, and so gets an address of its own. */
const keepToken: FieldHook<Feed, null | string, Feed> = ({
  operation,
  originalDoc,
  siblingData,
}) => {
  if (!siblingData.calendarFeed) return null
  return (operation === 'update' && originalDoc?.feedToken) || randomBytes(24).toString('hex')
}

const toAddress: FieldHook<Feed, null | string, Feed> = ({ req, siblingData: { feedToken } }) =>
  feedToken ? routeAddress(req, `/feed/${feedToken}.ics`) : null

const forStaffToRead = { ...ownersField, ...systemField }

/** A resource's secret calendar address. */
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
    admin: { condition: ({ feedUrl }) => Boolean(feedUrl), readOnly: true },
    hooks: { afterRead: [toAddress] },
    virtual: true,
  },
  {
    name: 'feedToken',
    type: 'text',
    access: forStaffToRead,
    admin: { hidden: true },
    hooks: { beforeChange: [keepToken] },
    index: true,
  },
]
