import * as Plot from "@observablehq/plot";
import type { CurvePoint, TrancheResult } from "../../result.js";
import { curveCorners } from "../curve.js";
import type { Digest } from "../digest.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { trancheName } from "../tables/tranches.js";
import { chart, CHARACTER_WIDTH, decades, percentTick } from "./chart.js";
import { lossFrame, lossRange } from "./loss-axis.js";

/** What is drawn over the curve, and the probabilities that the axis must reach for it. */
interface Overlay {
  description: string;
  range: [number, number];
  probabilities: number[];
  marks(floor: number): Plot.Markish[];
}

/** Absent where the loss is certain, and there is no curve to draw. */
function curveChart(digest: Digest, width: number, overlay: Overlay): Markup | undefined {
  const corners = curveCorners(digest);
  const chances = corners.map(({ probability }) => probability.value).filter((chance) => chance > 0);
  if (chances.length < 2) return undefined;
  const floor = Math.min(Math.min(...chances, ...overlay.probabilities) / 2, 0.1);
  const at =
    (end: "value" | "low" | "high") =>
    ({ probability }: CurvePoint) =>
      Math.min(Math.max(probability[end], floor), 1);
  const { frame, landmarks } = lossFrame(digest, width, overlay.range);
  return chart(overlay.description, {
    ...frame,
    height: width < 500 ? 270 : 320,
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
      Plot.areaY(corners, {
        x: "loss",
        y1: at("low"),
        y2: at("high"),
        fill: PALETTE.risk,
        fillOpacity: 0.22,
      }),
      Plot.ruleY([floor]),
      landmarks,
      Plot.line(corners, { x: "loss", y: at("value"), stroke: PALETTE.risk, strokeWidth: 1.75 }),
      overlay.marks(floor),
    ],
  });
}

export function exceedanceChart(digest: Digest, width: number): Markup | undefined {
  const range = lossRange(digest);
  const asked = [
    ...digest.levels.map(({ level, var: valueAtRisk }) => [valueAtRisk.value, 1 - level]),
    ...digest.thresholds.map(({ loss, probability }) => [loss, probability.value]),
  ].filter(([loss, probability]) => probability > 0 && loss >= range[0] && loss <= range[1]);
  return curveChart(digest, width, {
    description: "Probability of exceeding each loss",
    range,
    probabilities: asked.map(([, probability]) => probability),
    marks: () => [Plot.dot(asked, { r: 4, fill: PALETTE.tail, stroke: PALETTE.paper })],
  });
}

/** A tranche's expected loss is the curve's mean over its span, so each is a level bar that the curve crosses. */
export function tranchesChart(digest: Digest, tranches: TrancheResult[], width: number): Markup | undefined {
  const drawn = tranches.filter(({ expectedLoss }) => expectedLoss.value > 0);
  if (drawn.length === 0) return undefined;
  const [low, curveEnd] = lossRange(digest);
  const high = Math.max(curveEnd, ...drawn.map(({ amounts }) => 1.15 * amounts.attachment));
  const bars = drawn.map((tranche) => ({
    name: trancheName(tranche),
    from: tranche.amounts.attachment,
    to: Math.min(tranche.amounts.detachment, high),
    height: tranche.expectedLoss.value,
  }));
  const label = ({ name, to, height }: (typeof bars)[number]) => {
    const fitsAfter = ((high - to) / (high - low)) * (width - 82) > CHARACTER_WIDTH * name.length;
    const place = fitsAfter
      ? ({ textAnchor: "start", dx: 5 } as const)
      : ({ textAnchor: "end", dy: -10 } as const);
    return Plot.text([name], { x: to, y: height, ...place, fill: PALETTE.ink, stroke: PALETTE.paper });
  };
  return curveChart(digest, width, {
    description: "Tranches against the exceedance curve",
    range: [low, high],
    probabilities: bars.map(({ height }) => height),
    marks: (floor) => [
      Plot.rect(bars, {
        x1: "from",
        x2: "to",
        y1: floor,
        y2: "height",
        fill: PALETTE.ink,
        fillOpacity: 0.08,
      }),
      Plot.ruleY(bars, { x1: "from", x2: "to", y: "height", stroke: PALETTE.ink, strokeWidth: 3 }),
      bars.map(label),
    ],
  });
}
