import { nodemailerAdapter } from '@payloadcms/email-nodemailer'
import ICAL from 'ical.js'
import { simpleParser } from 'mailparser'
import { once } from 'node:events'
import type { AddressInfo } from 'node:net'
import { text as readText } from 'node:stream/consumers'
import nodemailer from 'nodemailer'
import { SMTPServer } from 'smtp-server'

export function readCalendar(file: string) {
  const calendar = new ICAL.Component(ICAL.parse(file))
  const events = calendar.getAllSubcomponents('vevent').map((component) => {
    const { description, endDate, location, sequence, startDate, summary, uid } = new ICAL.Event(
      component,
    )
    const attendees = component.getAllProperties('attendee')
    return {
      attendees: attendees.map((each) => [each.getParameter('cn'), each.getFirstValue()]),
      description,
      end: endDate.toString(),
      location,
      organizer: component.getFirstPropertyValue('organizer'),
      sequence,
      start: startDate.toString(),
      status: component.getFirstPropertyValue('status'),
      summary,
      uid,
    }
  })
  return { events, method: calendar.getFirstPropertyValue('method') }
}

/** A real SMTP server on loopback, and Payload's own adapter pointed at it. */
export async function startMailServer() {
  const inbox = []
  const state = { isDown: false }
  const server = new SMTPServer({
    closeTimeout: 100,
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const raw = await readText(stream).catch(() => undefined)
      const message = raw && (await simpleParser(raw).catch(done))
      if (!message) return
      const { attachments, headers, html, subject, text } = message
      if (state.isDown) return done(Object.assign(new Error('Try later'), { responseCode: 451 }))
      const [file] = attachments
      const { events, method } = file ? readCalendar(file.content.toString()) : {}
      inbox.push({
        events,
        headers,
        html,
        method,
        mimeType: file?.headers.get('content-type'),
        raw,
        subject,
        text,
        to: envelope.rcptTo.map(({ address }) => address),
      })
      done()
    },
  })
  // A sender that is killed drops its connection, perhaps in the middle of a message.
  server.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'ECONNRESET' && error.code !== 'EPIPE') throw error
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.server.address() as AddressInfo
  const transport = nodemailer.createTransport({ host: '127.0.0.1', pool: true, port })

  return Object.assign(state, {
    adapter: nodemailerAdapter({
      defaultFromAddress: 'desk@example.com',
      defaultFromName: 'Front Desk',
      skipVerify: true,
      transport,
    }),
    close() {
      transport.close()
      server.close()
    },
    inbox,
    port,
    to: (address: string) => inbox.filter(({ to }) => to.includes(address)),
  })
}
