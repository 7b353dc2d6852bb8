import * as Plot from "@observablehq/plot";
import type { MethodComparison } from "../../result.js";
import { amount, significant } from "../format.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { chart, decades } from "./chart.js";

/** Absent where crude simulation never reached the tail, and there is nothing to measure against. */
export function efficiencyChart(methods: MethodComparison[], width: number): Markup | undefined {
  const rated = methods.flatMap(({ method, efficiency }) => (efficiency ? [{ method, efficiency }] : []));
  if (rated.length < 2) return undefined;
  const ratios = rated.map(({ efficiency }) => efficiency);
  const [low, high] = [Math.min(1, ...ratios) / 1.5, Math.max(10, ...ratios)];
  const place = { x: "efficiency", y: "method" };
  return chart("Efficiency of each method against crude simulation", {
    width,
    height: 26 * rated.length + 32,
    marginTop: 4,
    marginLeft: 90,
    marginRight: 80,
    x: {
      type: "log",
      domain: [low, high],
      label: null,
      ticks: decades(low, high, 6),
      tickFormat: (ratio: number) => `${amount(ratio)}×`,
      tickSize: 0,
      grid: true,
    },
    y: { domain: rated.map(({ method }) => method), label: null, tickSize: 0 },
    marks: [
      Plot.ruleX([1]),
      Plot.ruleY(rated, { y: "method", x1: 1, x2: "efficiency", stroke: PALETTE.exposure, strokeWidth: 3 }),
      Plot.dot(rated, { ...place, r: 5, fill: PALETTE.risk }),
      Plot.text(rated, {
        ...place,
        x: ({ efficiency }) => Math.max(efficiency, 1),
        text: ({ efficiency }) => `${significant(efficiency, 2)}×`,
        dx: 10,
        textAnchor: "start",
        fill: PALETTE.ink,
      }),
    ],
  });
}
