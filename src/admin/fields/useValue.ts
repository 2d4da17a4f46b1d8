'use client'

import { useFormFields } from '@payloadcms/ui'

/** Another field's value. */
export const useValue = <T = number | string>(path: string): T | undefined =>
  useFormFields(([fields]) => (fields[path]?.value ?? undefined) as T | undefined)
