import type { CollectionBeforeOperationHook, PayloadRequest } from 'payload'

import { say } from '../translations/translate.js'

/** Only a page of the site's own may be sent a token, or anyone could ask for it to come to theirs. */
function trustedPage({ data, payload: { config } }: PayloadRequest): URL | undefined {
  const page = URL.parse(String(data?.returnUrl))
  const { cors, csrf, serverURL } = config
  const shared = typeof cors === 'object' && 'origins' in cors ? cors.origins : cors
  const origins = [serverURL, ...csrf, ...(Array.isArray(shared) ? shared : [])]
  return page &&
    /^https?:$/.test(page.protocol) &&
    origins.some((each) => URL.parse(each)?.origin === page.origin)
    ? page
    : undefined
}

function toHtml(req: PayloadRequest, token: string): string {
  const page = trustedPage(req)
  if (page) page.hash = `reset=${token}`
  const href = page?.href.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
  const link = href
    ? `<p><a href="${href}">${req.t('authentication:resetYourPassword')}</a></p>`
    : ''
  return `${link}<p>${say(req, 'mailResetCode')}</p><p><code>${token}</code></p><p>${req.t('authentication:youDidNotRequestPassword')}</p>`
}

/** Payload's email leads to the admin panel, which customers may not enter. The widget asks for one that leads back to it. */
export const resetByWidget: CollectionBeforeOperationHook = ({
  args,
  collection: config,
  operation,
  req,
}) => {
  const { auth } = config
  if (
    operation !== 'forgotPassword' ||
    !req.data?.returnUrl ||
    auth.forgotPassword?.generateEmailHTML
  )
    return args
  const forgotPassword = {
    ...auth.forgotPassword,
    generateEmailHTML: (given?: { token?: string }) => toHtml(req, given?.token ?? ''),
  }
  return {
    ...args,
    collection: { ...args.collection, config: { ...config, auth: { ...auth, forgotPassword } } },
  }
}
