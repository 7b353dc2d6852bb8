import * as Plot from "@observablehq/plot";
import type { Band } from "../../result.js";
import { lossBands } from "../curve.js";
import type { Digest } from "../digest.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { sumOf } from "../ranking.js";
import { chart, percentTick } from "./chart.js";
import { lossFrame } from "./loss-axis.js";

/** The bands from the one that holds the lowest VaR or threshold on. The first band is never in the tail. */
function tailOf({ levels, thresholds }: Digest, bands: Band[]): Band[] {
  const start = Math.min(
    ...levels.map((figures) => figures.var.value),
    ...thresholds.map(({ loss }) => loss),
  );
  return bands.slice(1).filter(({ high }) => high >= start);
}

/** The tail, and the bands that lead up to it while they hold no more than ten times as much. */
function withApproach(all: Band[], tail: Band[]): Band[] {
  const massOf = (bands: Band[]) => sumOf(bands, ({ probability }) => probability);
  let from = all.length - tail.length;
  while (from > 1 && massOf(all.slice(from - 1)) <= 10 * massOf(tail)) from--;
  return all.slice(from);
}

function bandsChart(description: string, digest: Digest, width: number, isTail: boolean): Markup | undefined {
  const all = lossBands(digest);
  const tail = tailOf(digest, all);
  const bands = isTail ? withApproach(all, tail) : all;
  if (bands.length < 2 || !bands.some(({ probability }) => probability > 0)) return undefined;
  const range: [number, number] = [bands[0].low, bands[bands.length - 1].high];
  const { frame, landmarks } = lossFrame(digest, width, isTail ? range : undefined);
  const bars = (some: Band[], fill: string) =>
    Plot.rectY(some, {
      x1: "low",
      x2: "high",
      y: "probability",
      fill,
      insetRight: width / bands.length > 6 ? 1 : 0,
    });
  return chart(description, {
    ...frame,
    height: 200,
    y: { label: null, ticks: 4, tickFormat: percentTick, tickSize: 0, grid: true },
    marks: [
      landmarks,
      bars(bands.slice(0, bands.length - tail.length), PALETTE.risk),
      bars(tail, PALETTE.tail),
      Plot.ruleY([0]),
    ],
  });
}

export function distributionChart(digest: Digest, width: number): Markup | undefined {
  return bandsChart("Distribution of the loss", digest, width, false);
}

/** The tail on scales of its own, since beside the body it is too low to see. */
export function tailChart(digest: Digest, width: number): Markup | undefined {
  return bandsChart("Tail of the distribution, magnified", digest, width, true);
}
