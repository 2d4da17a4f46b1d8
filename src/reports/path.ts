export const REPORTS_PATH = '/reservation-reports'
