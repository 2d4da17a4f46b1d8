'use client'

import type { FormEvent, ReactNode } from 'react'

import { toast, useAuth, useDebounce } from '@payloadcms/ui'
import { useState } from 'react'

import type { SeriesPreview } from '../../../booking/series/bookSeries.js'
import type { Key } from '../../../translations/en.js'
import type { Repeating } from '../../series/RepeatFields.js'
import type { Edit } from '../../shared/Editor.js'
import type { Board, Selection } from '../Board.js'
import type { CallerDetails } from './PersonFields.js'

import { nextStatuses } from '../../../engine/status.js'
import { parseDay } from '../../../engine/time/day.js'
import { DAY, HOUR } from '../../../engine/time/units.js'
import { RepeatFields, toRule } from '../../series/RepeatFields.js'
import { dateOf, SeriesDates } from '../../series/SeriesDates.js'
import { Dialog } from '../../shared/Dialog.js'
import { useAddress } from '../../shared/useAddress.js'
import { useApi, useLoad } from '../../shared/useApi.js'
import { useSettings } from '../../shared/useSettings.js'
import { useWords } from '../../shared/useWords.js'
import { bookerFieldsOf, PersonFields } from './PersonFields.js'
import './quick.css'
import { useWish } from './useWish.js'
import { WishFields } from './WishFields.js'

type Props = {
  board: Board
  onBooked: () => void
  onClose: () => void
  onCreate: (edit: Edit) => void
  selection: Selection
}

/** Books free time in a few seconds, once or as a series, or leads on to the whole form or to a block. */
export function QuickBooking({ board, onBooked, onClose, onCreate, selection }: Props): ReactNode {
  const { agenda, zone } = board
  const [api, { machine, slugs }, words] = [useApi(), useSettings(), useWords(zone.name)]
  const { format, t } = words
  const permissions = useAuth().permissions?.collections
  const [address] = useAddress()
  const wish = useWish(board, selection)
  const [caller, setCaller] = useState<CallerDetails>({ contact: '', name: '' })
  const [repeating, setRepeating] = useState<Repeating>({ count: '10', every: '' })
  const [left, setLeft] = useState<string[]>([])
  const [state, setState] = useState<{ error?: string; isBusy?: boolean }>({})

  const day = parseDay(wish.start.slice(0, 10)) ?? zone.dayOf(selection.start)
  const rrule = toRule(repeating, day, words)
  const body = { ...wish.fields, ...bookerFieldsOf(caller), rrule }
  const asked = rrule && wish.offer && wish.fields ? JSON.stringify({ ...body, preview: true }) : ''
  const settled = useDebounce(asked, 250)
  const preview = useLoad<SeriesPreview>(
    settled ? '/reserve/series' : undefined,
    settled ? (JSON.parse(settled) as object) : undefined,
  )
  const occurrences = (rrule && !preview.error && preview.data?.occurrences) || []
  const except = occurrences
    .filter((each) => !each.bookable || left.includes(dateOf(each, zone)))
    .map((each) => dateOf(each, zone))
  const amount = occurrences.length - except.length

  async function save(event: FormEvent): Promise<void> {
    event.preventDefault()
    setState({ isBusy: true })
    // What staff take down themselves has nobody left to confirm it.
    const status = nextStatuses(machine, machine.defaultStatus).find(
      (each) => each === machine.confirmStatus,
    )
    try {
      await api(rrule ? '/reserve/series' : '/reserve/book', {
        body: { ...body, status, ...(rrule && { except }) },
      })
      toast.success(t('saved'))
      onClose()
      onBooked()
    } catch (error) {
      setState({ error: (error as Error).message })
      void preview.reload()
    }
  }

  const resource =
    wish.resource ?? (agenda.resources.length === 1 ? agenda.resources[0]!.id : undefined)
  const times = {
    endTime: new Date(selection.end).toISOString(),
    startTime: new Date(selection.start).toISOString(),
  }
  const location = agenda.choices.locations.find(
    ({ id }) => String(id) === address.get('location'),
  )?.id
  const other = (collection: string, initialData: Edit['initialData'], text: Key): ReactNode =>
    permissions?.[collection]?.create && (
      <button
        className="reserve-link"
        onClick={() => (onClose(), onCreate({ collection, initialData }))}
        type="button"
      >
        {t(text)}
      </button>
    )
  const inForm = (value: unknown): unknown =>
    wish.isByDay && typeof value === 'string'
      ? new Date(zone.toInstant(parseDay(value)! * DAY + 12 * HOUR)).toISOString()
      : value
  const lane = agenda.resources.find(({ id }) => id === selection.resource)?.name
  const error = state.error ?? (rrule && preview.error)

  return (
    <Dialog
      onClose={onClose}
      title={[t('calendarNew'), format.day(day), lane].filter(Boolean).join(' · ')}
    >
      <form className="reserve-stack reserve-quick" onSubmit={(event) => void save(event)}>
        <PersonFields onChange={setCaller} value={caller} />
        <WishFields board={board} selection={selection} wish={wish} />
        <RepeatFields day={day} onChange={setRepeating} value={repeating} />
        {occurrences.length > 0 && (
          <SeriesDates
            left={left}
            occurrences={occurrences}
            onToggle={(date) =>
              setLeft(left.includes(date) ? left.filter((each) => each !== date) : [...left, date])
            }
            zone={zone}
          />
        )}
        {error && (
          <p className="reserve-error" role="alert">
            {error}
          </p>
        )}
        <div className="reserve-bar reserve-bar--apart">
          <button
            className="reserve-button reserve-button--primary"
            disabled={
              state.isBusy ||
              Boolean(asked && (asked !== settled || preview.isLoading || amount === 0))
            }
            type="submit"
          >
            {amount > 0 ? t('seriesSave', { amount }) : t('save')}
          </button>
          {/* The whole form has no repeat. */}
          {!rrule &&
            other(
              slugs.reservations,
              {
                ...wish.fields,
                ...bookerFieldsOf(caller),
                endTime:
                  inForm(wish.fields?.endTime) ??
                  (wish.offer || selection.isDay ? undefined : times.endTime),
                guestCount: Number(wish.guests),
                resource,
                startTime: inForm(wish.fields?.startTime),
              },
              'quickMore',
            )}
          {other(
            slugs.blocks,
            { ...times, ...(resource === undefined ? { location } : { resource }) },
            'calendarBlock',
          )}
          <button className="reserve-link" onClick={onClose} type="button">
            {t('back')}
          </button>
        </div>
      </form>
    </Dialog>
  )
}
