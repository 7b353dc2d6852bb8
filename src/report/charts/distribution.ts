import * as Plot from "@observablehq/plot";
import type { CurvePoint } from "../../result.js";
import type { Digest } from "../digest.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { chart, percentTick } from "./chart.js";
import { lossFrame } from "./loss-axis.js";

const BANDS = 60;

/** Interpolates in logs, since a tail falls about exponentially between two points. */
function exceedanceAt(curve: CurvePoint[], loss: number): number {
  const next = curve.findIndex((point) => point.loss > loss);
  if (next < 0) return curve[curve.length - 1].probability.value;
  const [from, to] = [curve[next - 1], curve[next]];
  const [high, low] = [from.probability.value, to.probability.value];
  return low > 0 ? high * (low / high) ** ((loss - from.loss) / (to.loss - from.loss)) : high;
}

/** Equal bands over the curve's range, each with the probability that the loss falls in it. */
export function lossBands(curve: CurvePoint[]): { from: number; to: number; probability: number }[] {
  const [first, last] = [curve[0].loss, curve[curve.length - 1].loss];
  const edge = (band: number) => (band === BANDS ? last : first + ((last - first) * band) / BANDS);
  // A curve that starts among gains has a thin tail before it. Any other starts on an atom, such as no default.
  const beyond = (band: number) =>
    band === 0 && first >= 0 ? 1 : Math.min(1, exceedanceAt(curve, edge(band)));
  return Array.from({ length: BANDS }, (_, band) => ({
    from: edge(band),
    to: edge(band + 1),
    probability: Math.max(0, beyond(band) - beyond(band + 1)),
  }));
}

export function distributionChart(digest: Digest, width: number): Markup | undefined {
  if (digest.curve.length < 2) return undefined;
  const { frame, landmarks } = lossFrame(digest, width);
  return chart("Distribution of the loss", {
    ...frame,
    height: width < 500 ? 210 : 240,
    y: { label: null, ticks: 4, tickFormat: percentTick, tickSize: 0, grid: true },
    marks: [
      Plot.rectY(lossBands(digest.curve), {
        x1: "from",
        x2: "to",
        y: "probability",
        fill: PALETTE.risk,
        insetRight: 1,
      }),
      Plot.ruleY([0]),
      landmarks,
    ],
  });
}
