/** In the script, so that the widget needs no stylesheet import. The host sets `--reserve-*`. */
export const STYLES = `
.rsv {
  --accent: var(--reserve-color, #1f5f4a);
  --on-accent: var(--reserve-on-color, #fff);
  --ground: var(--reserve-background, #fff);
  --ink: var(--reserve-text, #1d1d1b);
  --alarm: var(--reserve-error, #a3261c);
  --radius: var(--reserve-radius, 10px);
  --line: color-mix(in srgb, var(--ink) 18%, var(--ground));
  --faint: color-mix(in srgb, var(--ink) 72%, var(--ground));
  --tint: color-mix(in srgb, var(--accent) 10%, var(--ground));
  padding: clamp(14px, 4%, 28px);
  border: 1px solid var(--line);
  border-radius: calc(var(--radius) * 1.5);
  background: var(--ground);
  color: var(--ink);
  font-family: var(--reserve-font, inherit);
  line-height: 1.45;
  overflow-wrap: anywhere;
}
.rsv, .rsv * { box-sizing: border-box }
.rsv, .rsv-stack, .rsv-list { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 14px }
.rsv :where(h2, h3, p, ul) { margin: 0 }
.rsv :where(ul) { padding: 0; list-style: none }
.rsv h2 { flex: 1; font-size: 1.25em; outline: none }
.rsv h3 { font-size: 1em; line-height: 40px }
.rsv small, .rsv-muted { color: var(--faint) }
.rsv small { font-size: .85em }
.rsv :where(button, input, select, textarea) { color: inherit; font: inherit }
.rsv :where(button:enabled) { cursor: pointer }
.rsv :is(a, button, input, select, textarea):focus-visible { outline: 2px solid var(--accent); outline-offset: 2px }
.rsv :where(.rsv-button, .rsv-arrow, .rsv-card, .rsv-times button, input, select, textarea) {
  min-height: 44px;
  padding: 9px 14px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--ground);
}
.rsv :is(.rsv-button, .rsv-arrow, .rsv-card, .rsv-times button):hover:not(:disabled) { border-color: var(--accent) }
.rsv-row { display: flex; flex-wrap: wrap; align-items: center; gap: 10px }
.rsv-apart { justify-content: space-between }
.rsv .rsv-button { color: inherit; text-align: center; text-decoration: none }
.rsv .rsv-primary { min-width: 140px; border-color: var(--accent); background: var(--accent); color: var(--on-accent); font-weight: 600 }
.rsv :is(.rsv-button, .rsv-arrow):disabled { opacity: .45 }
.rsv .rsv-arrow { width: 40px; min-height: 40px; padding: 0; border-radius: 50%; font-size: 1.3em; line-height: 1 }
.rsv-link { justify-self: start; min-height: 32px; padding: 0; border: 0; background: none; text-decoration: underline }
.rsv-list { gap: 8px }
.rsv .rsv-card { display: flex; align-items: center; gap: 14px; width: 100%; padding: 14px 16px; text-align: start }
.rsv-card > span { display: grid; flex: 1 }
.rsv-card img { width: 48px; height: 48px; border-radius: var(--radius); object-fit: cover }
.rsv-picker { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(260px, 100%), 1fr)); gap: 14px 28px }
.rsv-month { display: grid; grid-template-columns: repeat(7, minmax(0, 1fr)); gap: 3px; text-align: center }
.rsv-month small { overflow: hidden; font-size: .75em; white-space: nowrap }
.rsv-month button { height: 40px; padding: 0; border: 0; border-radius: var(--radius); background: var(--tint); font-weight: 600; white-space: nowrap }
.rsv-month button:disabled { background: none; color: var(--faint); font-weight: 400; opacity: .6 }
.rsv-month button[data-full] { background: none; box-shadow: inset 0 0 0 1px var(--line); font-weight: 400 }
.rsv-month button[data-within] { background: color-mix(in srgb, var(--accent) 28%, var(--ground)); opacity: 1 }
.rsv .rsv-times button[data-full] { border-style: dashed; color: var(--faint) }
.rsv-month button[aria-pressed=true] { background: var(--accent); color: var(--on-accent) }
.rsv .rsv-times { display: grid; grid-template-columns: repeat(auto-fill, minmax(88px, 1fr)); gap: 6px; max-height: 328px; margin: -4px; padding: 4px; overflow-y: auto }
.rsv .rsv-times:empty, .rsv-fields:empty { display: none }
.rsv .rsv-times[data-wide] { grid-template-columns: 1fr }
.rsv .rsv-times button { display: grid; place-content: center; width: 100%; padding-inline: 4px }
.rsv-fields { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(180px, 100%), 1fr)); gap: 14px }
.rsv :is(.rsv-field, label:has(select)) { display: grid; align-content: start; gap: 4px }
.rsv :is(input, select, textarea) { width: 100% }
.rsv [aria-invalid=true] { border-color: var(--alarm) }
.rsv-check { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 10px }
.rsv .rsv-check input { order: -1; width: 24px; min-height: 24px; margin: 0; accent-color: var(--accent) }
.rsv-check label { flex: 1 }
.rsv .rsv-problem { flex-basis: 100%; color: var(--alarm) }
.rsv .rsv-summary, .rsv .rsv-note, .rsv .rsv-alert { padding: 12px 16px; border-radius: var(--radius); background: var(--tint) }
.rsv-row:empty { display: none }
.rsv .rsv-row > select { width: auto; max-width: 100% }
.rsv .rsv-button[aria-pressed=true] { border-color: var(--accent); background: var(--tint); font-weight: 600 }
.rsv summary { padding-block: 6px; cursor: pointer }
.rsv-week { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(84px, 100%), 1fr)); gap: 14px 6px }
.rsv .rsv-week h3 { overflow: hidden; font-size: 0.8em; text-overflow: ellipsis; white-space: nowrap }
.rsv .rsv-week .rsv-card { display: grid; gap: 0; padding: 8px; font-size: 0.9em; overflow-wrap: anywhere }
.rsv .rsv-week .rsv-card:disabled { border-style: dashed }
.rsv-summary { display: grid; gap: 2px }
.rsv .rsv-alert { border: 1px solid var(--alarm); background: color-mix(in srgb, var(--alarm) 7%, var(--ground)); outline: none }
`
