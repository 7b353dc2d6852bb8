import * as Plot from "@observablehq/plot";
import { share } from "../format.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { chart, nameAxis, percentTick } from "./chart.js";

const ROW_HEIGHT = 28;

/** A name's share of the risk, and its share of what the risk is set against. */
interface Shares {
  name: string;
  risk: number;
  against: number;
}

/** A longer upper bar marks a concentration of risk, and a bar to the left of 0 a hedge. */
export function sharesChart(description: string, rows: Shares[], width: number): Markup | undefined {
  if (rows.length < 2 || !rows.every(({ risk, against }) => Number.isFinite(risk + against)))
    return undefined;
  const { marginLeft, axis } = nameAxis(
    rows.map(({ name }) => name),
    width,
  );
  const bars = (key: "risk" | "against", fill: string, dy: number) => {
    const shares = rows.map((row) => row[key]);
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
  return chart(description, {
    width,
    height: rows.length * ROW_HEIGHT + 28,
    marginTop: 2,
    marginBottom: 26,
    marginLeft,
    marginRight: 44,
    x: { label: null, ticks: Math.max(3, width / 130), tickFormat: percentTick, tickSize: 0, grid: true },
    y: { type: "band", padding: 0, label: null },
    marks: [axis, bars("risk", PALETTE.risk, -5.5), bars("against", PALETTE.exposure, 5.5), Plot.ruleX([0])],
  });
}
