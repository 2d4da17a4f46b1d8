import { BookingWidget } from 'payload-plugin-reserve/react'

export default function Home() {
  return <BookingWidget />
}
