export const client = (name: string): string => `payload-plugin-reserve/client#${name}`

export const server = (name: string): string => `payload-plugin-reserve/rsc#${name}`

export const OVERVIEW_PATH = '/reservation-availability'

/** For `admin.components`: the component under that key, or nothing if the host has turned it off. */
export const unlessOff = <Name extends string>(
  name: Name,
  slot: false | string,
): Partial<Record<Name, string>> => (slot ? ({ [name]: slot } as Record<Name, string>) : {})
