/** An email adapter that adds each message to `mail`. */
export function listMail() {
  const mail = []
  const email = () => ({
    name: 'list',
    defaultFromAddress: 'desk@example.com',
    defaultFromName: 'Desk',
    sendEmail: async (message) => void mail.push(message),
  })
  return { email, mail }
}
