import { caldav } from 'payload-plugin-reserve/caldav'
import { google } from 'payload-plugin-reserve/google'
import { icsFeed } from 'payload-plugin-reserve/ics'
import { outlook } from 'payload-plugin-reserve/outlook'

/** A provider's settings from the environment. Tests give it other `endpoints`. */
function settingsOf(prefix: string) {
  const { env } = process
  const [clientId, clientSecret = ''] = [env[`${prefix}_CLIENT_ID`], env[`${prefix}_CLIENT_SECRET`]]
  const endpoints = JSON.parse(env[`${prefix}_ENDPOINTS`] || '{}')
  return clientId ? [{ clientId, clientSecret, endpoints }] : []
}

const allowHosts = process.env.CALENDAR_HOSTS?.split(',').filter(Boolean)

export const calendarSync = {
  providers: [
    ...settingsOf('GOOGLE').map(google),
    ...settingsOf('OUTLOOK').map(outlook),
    caldav({ allowHosts }),
    icsFeed({ allowHosts }),
  ],
}
