import type { Id, Resource } from './types.js'

/** `primary` stands for the primary location, and for no location on a site that has none. */
export const isAt = ({ location }: Resource, given: Id | undefined): boolean =>
  given === undefined ||
  (String(given).toLowerCase() === 'primary' && (location?.primary ?? true)) ||
  String(given).toLowerCase() === String(location?.id).toLowerCase()
