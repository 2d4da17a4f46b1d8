'use client'

import type { Id } from '../../engine/types.js'

import { useApi } from '../shared/useApi.js'
import { useSettings } from '../shared/useSettings.js'
import { useWords } from '../shared/useWords.js'

/** `message` is fit to show, and is the server's own when it refuses. */
export type MutationResult = { message: string; ok: boolean }

export type ReservationMutations = {
  cancel: (id: Id, status: string, reason?: string) => Promise<MutationResult>
  transition: (id: Id, status: string) => Promise<MutationResult>
}

export function useReservationMutations(): ReservationMutations {
  const [api, { slugs }, { t }] = [useApi(), useSettings(), useWords()]
  const change = (id: Id, status: string, cancellationReason?: string): Promise<MutationResult> =>
    api(`/${slugs.reservations}/${id}?depth=0`, {
      body: { cancellationReason, status },
      method: 'PATCH',
    }).then(
      () => ({ message: t('saved'), ok: true }),
      ({ message }: Error) => ({ message, ok: false }),
    )
  return { cancel: change, transition: (id, status) => change(id, status) }
}
