export { icsFeed, type IcsFeedConfig } from '../calendar-sync/providers/ics/icsFeed.js'
