export { google, type GoogleConfig } from '../calendar-sync/google/google.js'
