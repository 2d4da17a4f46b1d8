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

/** A widget, in the page or behind a button. Behind one it asks the server for nothing until it is opened. */
export function Embedded({ button, props, Widget }: Props): ReactNode {
  // Someone who is back from a checkout, or has followed an email's link, need not look for the button.
  const [isOpen, setOpen] = useState(() => /^#(checkout|reset)=/.test(location.hash))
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
