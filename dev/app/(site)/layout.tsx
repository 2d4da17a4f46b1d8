import type { ReactNode } from 'react'

import './site.css'

export const metadata = { icons: 'data:,', title: 'Linden House' }

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        <header>
          <p>Salon · Yoga · Rooms</p>
          <h1>Linden House</h1>
          <p>A cut, a class or a night&apos;s sleep. Pick a time, and we will keep it for you.</p>
          <nav>
            <a href="/">Book</a> · <a href="/classes">Classes</a> ·{' '}
            <a href="/account">Your bookings</a>
          </nav>
        </header>
        <main>{children}</main>
        <footer>
          A demo of payload-plugin-reserve. <a href="/admin">Admin panel</a> ·{' '}
          <a href="/api/reserve/openapi.json">OpenAPI</a>
        </footer>
      </body>
    </html>
  )
}
