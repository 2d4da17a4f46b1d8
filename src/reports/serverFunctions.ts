import type { Report, ReportInput } from './types.js'

import { expose } from '../booking/expose.js'
import { report as operation } from './report.js'

/** Bookings, utilisation, cancellations, no-shows and takings over a range of days. */
export const report = expose<ReportInput, Report>(operation)
