import { chartDocument } from "#document";
import * as Plot from "@observablehq/plot";
import { amount } from "../format.js";
import { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";

const UNITS: [number, string][] = [
  [1e12, "trillions"],
  [1e9, "billions"],
  [1e6, "millions"],
  [1e3, "thousands"],
];
export const CHARACTER_WIDTH = 7;

/** Draws in the house style. Plot sets labels as text nodes, so the serialised SVG has them escaped. */
export function chart(description: string, options: Plot.PlotOptions): Markup {
  const svg = Plot.plot({
    document: chartDocument(),
    ariaLabel: description,
    ...options,
  });
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("style", `font-family: inherit; font-size: 12px; color: ${PALETTE.muted}`);
  svg.setAttribute("role", "img");
  return new Markup(svg.outerHTML);
}

export function percentTick(share: number): string {
  const percent = Number((100 * share).toPrecision(6));
  return share !== 0 && Math.abs(share) < 1e-6 ? share.toExponential(0) : `${percent}%`;
}

/** Every power of ten in the range, or every few of them where that would be more than `most`. */
export function decades(low: number, high: number, most: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
  const step = Math.max(1, Math.ceil((last - first + 1) / most));
  const powers: number[] = [];
  for (let power = last; power >= first; power -= step) powers.push(Number(`1e${power}`));
  return powers;
}

/** An axis of amounts, in thousands or millions where that shortens its ticks. */
export function amountAxis(name: string, [low, high]: number[], width: number): Plot.ScaleOptions {
  const [size, unit] = UNITS.find(([size]) => Math.max(high, -low) >= 5 * size) ?? [1, ""];
  return {
    domain: [low, high],
    label: unit ? `${name} (${unit})` : name,
    labelAnchor: "center",
    labelArrow: false,
    ticks: Math.max(3, width / 100),
    tickFormat: (value: number) => amount(value / size),
  };
}

/** A row for each name, and the margin that they need. Rows are placed by rank, since two may have one name. */
export function nameAxis(names: string[], width: number): { marginLeft: number; axis: Plot.Markish } {
  const longest = Math.max(...names.map(({ length }) => length));
  const marginLeft = Math.min(Math.max(62, CHARACTER_WIDTH * longest + 16), 0.36 * width);
  const axis = Plot.axisY({
    text: (rank: number) => names[rank].replace(/\s+/g, " "),
    tickSize: 0,
    fill: PALETTE.ink,
    lineWidth: (marginLeft - 12) / 11,
    textOverflow: "ellipsis",
  });
  return { marginLeft, axis };
}
