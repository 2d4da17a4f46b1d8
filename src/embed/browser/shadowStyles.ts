/** The shadow keeps the page's rules out, and `all` what the page would hand down. Its `--reserve-*` still arrive. */
export const SHADOW_STYLES = `
:host { display: block }
:host([button]) { display: inline-block }
:host([hidden]) { display: none }
.rsv-root { all: initial; display: block; font: 16px var(--reserve-font, system-ui, sans-serif) }
.rsv-open { min-height: 44px; padding: 9px 20px; border: 0; border-radius: var(--reserve-radius, 10px); background: var(--reserve-color, #1f5f4a); color: var(--reserve-on-color, #fff); font: inherit; font-weight: 600; cursor: pointer }
dialog { width: min(720px, 100vw - 16px); max-width: none; margin-block: 5dvh auto; max-height: 90dvh; padding: 0; border: 0; background: none }
dialog::backdrop { background: rgb(0 0 0 / 50%) }
.rsv-close { display: block; width: 40px; height: 40px; margin-block: 4px; margin-inline: auto 4px; border: 0; border-radius: 50%; background: var(--reserve-background, #fff); color: var(--reserve-text, #1d1d1b); font: 24px/1 system-ui, sans-serif; cursor: pointer }
`
