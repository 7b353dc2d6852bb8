import * as Plot from "@observablehq/plot";
import type { Contribution } from "../../result.js";
import { share } from "../format.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { chart, percentTick } from "./chart.js";

const ROW_HEIGHT = 28;
const CHARACTER_WIDTH = 7.5;

/** Each name's share of ES above its share of exposure: a longer upper bar marks a concentration of risk. */
export function sharesChart(
  rows: Contribution[],
  total: { es: number; exposure: number },
  width: number,
): Markup | undefined {
  if (rows.length < 2 || !(total.es > 0 && total.exposure > 0)) return undefined;
  const longest = Math.max(...rows.map(({ id }) => (id || "(blank)").length));
  const marginLeft = Math.min(Math.max(62, CHARACTER_WIDTH * longest + 14), 0.35 * width);
  const bars = (shares: number[], fill: string, dy: number) => {
    // Rows are placed by rank, because two of them may have one name.
    const place = { x: shares, y: rows.map((_, rank) => rank), dy };
    const inset = ROW_HEIGHT / 2 - 5;
    return [
      Plot.barX(shares, { ...place, fill, insetTop: inset, insetBottom: inset }),
      Plot.text(shares, {
        ...place,
        x: (part) => Math.max(part, 0),
        text: (part) => share(part),
        dx: 4,
        textAnchor: "start",
        fontSize: 10,
      }),
    ];
  };
  return chart("Share of ES beside share of exposure", {
    width,
    height: rows.length * ROW_HEIGHT + 28,
    marginTop: 2,
    marginBottom: 26,
    marginLeft,
    marginRight: 44,
    x: { label: null, ticks: Math.max(3, width / 130), tickFormat: percentTick, tickSize: 0, grid: true },
    y: { type: "band", padding: 0, label: null },
    marks: [
      Plot.axisY({
        text: (rank: number) => rows[rank].id.replace(/\s+/g, " ") || "(blank)",
        tickSize: 0,
        fill: PALETTE.ink,
        lineWidth: (marginLeft - 12) / 11,
        textOverflow: "ellipsis",
      }),
      bars(
        rows.map(({ es }) => es.value / total.es),
        PALETTE.risk,
        -5.5,
      ),
      bars(
        rows.map(({ exposure }) => exposure / total.exposure),
        PALETTE.exposure,
        5.5,
      ),
      Plot.ruleX([0]),
    ],
  });
}
