import { CollectionCards } from '@payloadcms/next/rsc'
import {
  AnswersField,
  AvailabilityNavLink,
  AvailabilityTimeField,
  CalendarSyncPanel,
  ConflictsField,
  CustomerField,
  DateTimeCell,
  DateTimeField,
  DayField,
  PersonField,
  RowSummary,
  UnitField,
  WeeklyHoursField,
  ZoneField,
} from 'payload-plugin-reserve/client'
import {
  AvailabilityOverviewServer,
  CalendarViewServer,
  DashboardWidgetServer,
} from 'payload-plugin-reserve/rsc'

export const importMap = {
  '@payloadcms/next/rsc#CollectionCards': CollectionCards,
  'payload-plugin-reserve/client#AnswersField': AnswersField,
  'payload-plugin-reserve/client#AvailabilityNavLink': AvailabilityNavLink,
  'payload-plugin-reserve/client#AvailabilityTimeField': AvailabilityTimeField,
  'payload-plugin-reserve/client#CalendarSyncPanel': CalendarSyncPanel,
  'payload-plugin-reserve/client#ConflictsField': ConflictsField,
  'payload-plugin-reserve/client#CustomerField': CustomerField,
  'payload-plugin-reserve/client#DateTimeCell': DateTimeCell,
  'payload-plugin-reserve/client#DateTimeField': DateTimeField,
  'payload-plugin-reserve/client#DayField': DayField,
  'payload-plugin-reserve/client#PersonField': PersonField,
  'payload-plugin-reserve/client#RowSummary': RowSummary,
  'payload-plugin-reserve/client#UnitField': UnitField,
  'payload-plugin-reserve/client#WeeklyHoursField': WeeklyHoursField,
  'payload-plugin-reserve/client#ZoneField': ZoneField,
  'payload-plugin-reserve/rsc#AvailabilityOverviewServer': AvailabilityOverviewServer,
  'payload-plugin-reserve/rsc#CalendarViewServer': CalendarViewServer,
  'payload-plugin-reserve/rsc#DashboardWidgetServer': DashboardWidgetServer,
}
