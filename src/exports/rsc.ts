export { CalendarViewServer } from '../admin/calendar/CalendarViewServer.js'
export { DashboardWidgetServer } from '../admin/dashboard/DashboardWidgetServer.js'
export { AvailabilityOverviewServer } from '../admin/overview/AvailabilityOverviewServer.js'
export { ReportsViewServer } from '../reports/admin/ReportsViewServer.js'
