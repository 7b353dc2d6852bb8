import { chartDocument } from "#document";
import * as Plot from "@observablehq/plot";
import { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";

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
