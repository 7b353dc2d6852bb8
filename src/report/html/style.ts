import { DARK, LIGHT } from "../palette.js";

const FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif';

function variables(colours: typeof LIGHT): string {
  return Object.entries(colours)
    .map(([name, colour]) => `--${name}: ${colour};`)
    .join(" ");
}

export const REPORT_STYLE: string = `
:root { ${variables(LIGHT)} color-scheme: light; }
@media screen and (prefers-color-scheme: dark) { :root { ${variables(DARK)} color-scheme: dark; } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--paper); color: var(--ink); font: 15px/1.5 ${FONT}; }
.report { max-width: 808px; margin: 0 auto; padding: 48px 24px; }
h1 { margin: 0; font-size: 28px; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 36px 0 10px; font-size: 18px; overflow-wrap: anywhere; break-after: avoid; }
h3 { margin: 18px 0 4px; font-size: 14px; break-after: avoid; }
section > p { margin: 0 0 8px; overflow-wrap: anywhere; }
ul { margin: 0; padding-left: 20px; overflow-wrap: anywhere; }
.kicker { margin: 0 0 6px; color: var(--risk); font-size: 12px; font-weight: 700; letter-spacing: .08em; text-transform: uppercase; }
.lead { margin: 6px 0 0; color: var(--muted); }
.lead + .lead { margin: 0; }
.note, figcaption { margin: 8px 0 0; color: var(--muted); font-size: 13px; }
.warning { margin: 20px 0; padding: 12px 16px; border-left: 4px solid var(--tail); background: var(--caution); }
.callout { margin: 16px 0 0; padding: 10px 16px; border-left: 4px solid var(--ink); background: var(--wash); overflow-wrap: anywhere; }

.headline { margin: 20px 0 0; }
h2 + .headline { margin: 0; }
.headline dl { display: flex; flex-wrap: wrap; gap: 8px; margin: 0 0 8px; break-inside: avoid; }
.headline dl div { flex: 1; padding: 10px 12px; border-top: 3px solid var(--risk); background: var(--wash); }
.headline dt { color: var(--muted); font-size: 13px; }
.headline dd { margin: 0; font-size: 21px; font-weight: 700; }
.headline small { display: block; color: var(--muted); font-size: 11.5px; font-weight: 400; }

/* A shadow shows on each side that hides more. */
.scroll {
  overflow-x: auto;
  background:
    linear-gradient(90deg, var(--paper) 40%, transparent) 0 0 / 40px 100% no-repeat local,
    linear-gradient(270deg, var(--paper) 40%, transparent) 100% 0 / 40px 100% no-repeat local,
    linear-gradient(90deg, #80808066, transparent) 0 0 / 12px 100% no-repeat,
    linear-gradient(270deg, #80808066, transparent) 100% 0 / 12px 100% no-repeat;
}
table { width: 100%; border-collapse: collapse; font-size: 13.5px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 0 5px 12px; border-bottom: 1px solid var(--rule); font-weight: 400; }
tr > :first-child { padding-left: 0; }
thead th { border-bottom-color: var(--ink); color: var(--muted); font-size: 12.5px; font-weight: 600; }
tfoot th, tfoot td { border-top: 1px solid var(--ink); border-bottom: 0; font-weight: 600; }
tbody:has(+ tfoot) tr:last-child > * { border-bottom: 0; }
.text { min-width: 7em; text-align: left; overflow-wrap: anywhere; unicode-bidi: isolate; }
.number { text-align: right; white-space: nowrap; }

figure { margin: 0 0 14px; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; }
figure svg + svg { display: none; }
.key { margin-right: 14px; white-space: nowrap; }
.key::before { content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 6px; background: var(--key); }

.facts { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 4px 24px; margin: 0; font-size: 14px; }
.facts dt { color: var(--muted); }
.facts dd { margin: 0; overflow-wrap: anywhere; }
pre { margin: 0; padding: 8px 12px; background: var(--wash); font-size: 12.5px; white-space: pre-wrap; }

@media screen and (max-width: 600px) {
  .report { padding: 24px 16px; }
  .headline dl { display: block; }
  .headline dl div { display: flex; gap: 12px; justify-content: space-between; padding: 6px 12px; }
  .headline dl div + div { border-top: 1px solid var(--rule); }
  .headline dt { padding-top: 4px; }
  .headline dd { flex: 1 0 50%; font-size: 18px; text-align: right; }
  table { font-size: 13px; }
  .text { min-width: 8em; }
  th.number { white-space: normal; }
  tr > :first-child { position: sticky; left: 0; padding-right: 6px; background: var(--paper); }
  figure svg:not(:last-of-type) { display: none; }
  figure svg + svg { display: block; }
}
@page {
  margin: 16mm;
  @bottom-right { content: "Page " counter(page) " of " counter(pages); color: ${LIGHT.muted}; font: 10px ${FONT}; }
}
@media print {
  body { font-size: 13px; print-color-adjust: exact; }
  table, thead th, .facts { font-size: 11px; }
  h2 { margin: 20px 0 6px; font-size: 16px; }
  th, td { padding-block: 2px; }
  .note, figcaption, pre { font-size: 11px; }
  .headline dl div { padding: 6px 8px; }
  .headline dd { font-size: 17px; }
  .headline small { font-size: 10px; }
  .report { max-width: none; padding: 0; }
  .scroll { overflow: visible; background: none; }
  .scroll, .facts, tr { break-inside: avoid; }
  section > p:not(.note) { break-after: avoid; }
  .note { break-before: avoid; }
  tfoot { display: table-row-group; }
}
`;
