export { outlook, type OutlookConfig } from '../calendar-sync/outlook/outlook.js'
