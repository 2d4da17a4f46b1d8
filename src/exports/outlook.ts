export { outlook, type OutlookConfig } from '../calendar-sync/providers/outlook/outlook.js'
