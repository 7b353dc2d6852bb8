import * as Plot from "@observablehq/plot";
import type { Digest } from "../digest.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { chart, decades, percentTick } from "./chart.js";
import { lossFrame } from "./loss-axis.js";

/** Absent where the loss is certain, and there is no curve to draw. */
export function exceedanceChart(digest: Digest, width: number): Markup | undefined {
  const points = digest.curve.filter(({ probability }) => probability.value > 0);
  if (points.length < 2) return undefined;
  const asked = [
    ...digest.levels.map(({ level, var: valueAtRisk }) => [valueAtRisk.value, 1 - level]),
    ...digest.thresholds.map(({ loss, probability }) => [loss, probability.value]),
  ].filter(([, probability]) => probability > 0);
  const rarest = Math.min(
    ...points.map(({ probability }) => probability.value),
    ...asked.map(([, tail]) => tail),
  );
  const floor = Math.min(rarest / 2, 0.1);
  const clamp = (probability: number) => Math.min(Math.max(probability, floor), 1);
  const { frame, landmarks } = lossFrame(digest, width);
  return chart("Probability of exceeding each loss", {
    ...frame,
    height: width < 500 ? 270 : 330,
    y: {
      type: "log",
      domain: [floor, 1],
      label: null,
      ticks: decades(floor, 1, 8),
      tickFormat: percentTick,
      tickSize: 0,
      grid: true,
    },
    marks: [
      Plot.areaY(points, {
        x: "loss",
        y1: ({ probability }) => clamp(probability.low),
        y2: ({ probability }) => clamp(probability.high),
        fill: PALETTE.risk,
        fillOpacity: 0.22,
      }),
      Plot.ruleY([floor]),
      landmarks,
      Plot.line(points, {
        x: "loss",
        y: ({ probability }) => clamp(probability.value),
        stroke: PALETTE.risk,
        strokeWidth: 1.75,
      }),
      Plot.dot(asked, { r: 4, fill: PALETTE.tail, stroke: "white" }),
    ],
  });
}
