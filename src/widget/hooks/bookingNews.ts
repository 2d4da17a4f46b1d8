/** Tells the page's other widgets of a booking. */
export const bookingNews = new EventTarget()
