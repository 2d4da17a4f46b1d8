import { ManageBooking } from 'payload-plugin-reserve/react'

export default function Manage() {
  return <ManageBooking />
}
