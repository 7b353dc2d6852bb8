import { PALETTE } from "../palette.js";

const FONT = '-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif';

const colours = Object.entries(PALETTE).map(([name, colour]) => `--${name}: ${colour};`);

export const REPORT_STYLE: string = `
:root { ${colours.join(" ")} color-scheme: light; }
* { box-sizing: border-box; }
body { margin: 0; background: #fff; color: var(--ink); font: 15px/1.5 ${FONT}; }
.report { max-width: 808px; margin: 0 auto; padding: 48px 24px; }
h1 { margin: 0; font-size: 28px; line-height: 1.2; overflow-wrap: anywhere; }
h2 { margin: 36px 0 10px; font-size: 18px; overflow-wrap: anywhere; break-after: avoid; }
ul { margin: 0; padding-left: 20px; overflow-wrap: anywhere; }
.kicker { margin: 0 0 6px; color: var(--risk); font-size: 12px; font-weight: 700; letter-spacing: .08em; text-transform: uppercase; }
.lead { margin: 6px 0 0; color: var(--muted); }
.note, figcaption { margin: 8px 0 0; color: var(--muted); font-size: 13px; }
.warning { margin: 20px 0; padding: 12px 16px; border-left: 4px solid var(--tail); background: #fdf3ea; }

.headline { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 10px; margin: 24px 0 0; }
.headline div { padding: 12px; border-top: 3px solid var(--risk); background: var(--wash); }
.headline dt { color: var(--muted); font-size: 13px; }
.headline dd { margin: 0; font-size: clamp(17px, 4.6vw, 21px); font-weight: 700; overflow-wrap: anywhere; }
.headline small { display: block; color: var(--muted); font-size: 11.5px; font-weight: 400; }

/* A shadow shows on each side that hides more. */
.scroll {
  overflow-x: auto;
  background:
    linear-gradient(90deg, #fff 40%, #fff0) 0 0 / 40px 100% no-repeat local,
    linear-gradient(270deg, #fff 40%, #fff0) 100% 0 / 40px 100% no-repeat local,
    linear-gradient(90deg, #0003, #0000) 0 0 / 12px 100% no-repeat,
    linear-gradient(270deg, #0003, #0000) 100% 0 / 12px 100% no-repeat;
}
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 5px 0 5px 16px; border-bottom: 1px solid var(--rule); font-weight: 400; }
tr > :first-child { padding-left: 0; }
thead th { border-bottom-color: var(--ink); color: var(--muted); font-size: 12.5px; font-weight: 600; }
.text { min-width: 7em; text-align: left; overflow-wrap: anywhere; unicode-bidi: isolate; }
.number { text-align: right; white-space: nowrap; }

figure { margin: 0 0 14px; break-inside: avoid; }
figure svg { display: block; max-width: 100%; height: auto; }
figure svg + svg { display: none; }
.key { margin-right: 14px; white-space: nowrap; }
.key::before { content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 6px; background: var(--risk); }
.key.exposure::before { background: var(--exposure); }

.facts { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: 4px 24px; margin: 0; font-size: 14px; }
.facts dt { color: var(--muted); }
.facts dd { margin: 0; overflow-wrap: anywhere; }
pre { margin: 0; padding: 8px 12px; background: var(--wash); font-size: 12.5px; white-space: pre-wrap; }

@media screen and (max-width: 600px) {
  .report { padding: 24px 16px; }
  table { font-size: 13px; }
  .text { min-width: 9em; }
  figure svg:not(:last-of-type) { display: none; }
  figure svg + svg { display: block; }
}
@page { margin: 16mm; }
@media print {
  body { font-size: 13px; print-color-adjust: exact; }
  table, .facts { font-size: 12px; }
  h2 { margin: 20px 0 6px; font-size: 16px; }
  th, td { padding-block: 2px; }
  .note, figcaption, pre { font-size: 11px; }
  .headline div { padding: 10px 8px; }
  .headline small { font-size: 10px; }
  .report { max-width: none; padding: 0; }
  .scroll { overflow: visible; background: none; }
  section { break-inside: avoid; }
}
`;
