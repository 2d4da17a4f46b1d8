export { caldav, type CaldavConfig } from '../calendar-sync/providers/caldav/caldav.js'
