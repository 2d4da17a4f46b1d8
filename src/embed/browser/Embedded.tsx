import type { ComponentType, ReactNode } from 'react'

import { useEffect, useRef, useState } from 'react'

import type { BookingWidgetProps } from '../../widget/BookingWidget.js'
import type { ManageBookingProps } from '../../widget/ManageBooking.js'

import { directionOf } from '../../translations/locale.js'
import { NeedsStyles } from '../../widget/Frame.js'
import { STRINGS } from '../../widget/strings.js'

export type EmbeddedProps = BookingWidgetProps & ManageBookingProps

type Props = {
  /** The text of the button that it is behind. */ button?: string
  /** The names in a page's address that it is there to answer. */
  opensFor: string[]
  props: EmbeddedProps
  Widget: ComponentType<EmbeddedProps>
}

function Popup({
  children,
  onClose,
  props,
}: {
  children: ReactNode
  onClose: () => void
  props: EmbeddedProps
}): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null)
  useEffect(() => dialog.current?.showModal(), [])
  return (
    <dialog
      aria-label={props.strings?.book ?? STRINGS.book}
      dir={props.locale && directionOf(props.locale)}
      onClose={onClose}
      ref={dialog}
    >
      <button
        aria-label={props.strings?.close ?? STRINGS.close}
        className="rsv-close"
        onClick={() => dialog.current?.close()}
        type="button"
      >
        ×
      </button>
      {children}
    </dialog>
  )
}

let isAnswered = false

/** True for the first of a page's buttons only. */
function answersAddress(names: string[]): boolean {
  const given = new URLSearchParams(location.hash.slice(1))
  if (isAnswered || !names.some((name) => given.has(name))) return false
  return (isAnswered = true)
}

/** A widget, in the page or behind a button. Behind one it asks the server for nothing until it is opened. */
export function Embedded({ button, opensFor, props, Widget }: Props): ReactNode {
  // Someone who is back from a checkout, or has followed an email's link, need not look for the button.
  const [isOpen, setOpen] = useState(() => button !== undefined && answersAddress(opensFor))
  const widget = (
    <NeedsStyles value={false}>
      <Widget {...props} />
    </NeedsStyles>
  )
  if (button === undefined) return widget
  return (
    <>
      <button
        aria-haspopup="dialog"
        className="rsv-open"
        onClick={() => setOpen(true)}
        part="button"
        type="button"
      >
        {button || (props.strings?.book ?? STRINGS.book)}
      </button>
      {isOpen && (
        <Popup onClose={() => setOpen(false)} props={props}>
          {widget}
        </Popup>
      )}
    </>
  )
}
