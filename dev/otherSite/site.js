document.addEventListener('reserve:booked', ({ detail: { reservation } }) => {
  document.querySelector('#booked').textContent = `Booked: ${reservation.bookingCode}`
})
