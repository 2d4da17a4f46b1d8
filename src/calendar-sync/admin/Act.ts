import type { Api } from '../../admin/shared/useApi.js'

/** Calls one of the resource's calendar routes, and says whether that worked. */
export type Act = (path: string, request: Parameters<Api>[1]) => Promise<boolean>
