import { ClassTimetable } from 'payload-plugin-reserve/react'

export default function Classes() {
  return <ClassTimetable />
}
