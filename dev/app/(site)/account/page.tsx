import { MyBookings } from 'payload-plugin-reserve/react'

export default function Account() {
  return <MyBookings />
}
