export { google, type GoogleConfig } from '../calendar-sync/providers/google/google.js'
