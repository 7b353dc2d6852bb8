import * as Plot from "@observablehq/plot";
import { estimateText, signed } from "../format.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import type { CaseChange } from "../tables/what-if.js";
import { amountAxis, chart, CHARACTER_WIDTH, nameAxis } from "./chart.js";

const ROW_HEIGHT = 34;

/** Each case's change of ES above its change of VaR, with their 95% intervals. Absent if nothing changes. */
export function changesChart(changes: CaseChange[], width: number): Markup | undefined {
  const all = changes.flatMap((change) => [change.es, change.var]);
  const range = [Math.min(0, ...all.map(({ low }) => low)), Math.max(0, ...all.map(({ high }) => high))];
  if (range[0] === range[1]) return undefined;
  const { marginLeft, axis } = nameAxis(
    changes.map(({ name }) => name),
    width,
  );
  const bars = (figure: "es" | "var", fill: string, dy: number) => {
    const rows = changes.map((change, rank) => ({ ...change[figure], rank }));
    const place = { y: "rank", dy };
    const inset = (height: number) => ({
      insetTop: (ROW_HEIGHT - height) / 2,
      insetBottom: (ROW_HEIGHT - height) / 2,
    });
    const whisker = { ...place, stroke: PALETTE.ink };
    return [
      Plot.barX(rows, { ...place, x: "value", fill, ...inset(12) }),
      Plot.ruleY(rows, { ...whisker, x1: "low", x2: "high" }),
      ["low", "high"].map((x) => Plot.tickX(rows, { ...whisker, x, ...inset(8) })),
      Plot.text(rows, {
        ...place,
        x: ({ high }) => Math.max(high, 0),
        text: (change) => signed(estimateText(change).value),
        dx: 5,
        textAnchor: "start",
        fontSize: 10,
      }),
    ];
  };
  const longest = Math.max(...all.map((change) => estimateText(change).value.length));
  return chart("Change of ES and VaR in each case, with 95% intervals", {
    width,
    height: changes.length * ROW_HEIGHT + 44,
    marginTop: 2,
    marginBottom: 42,
    marginLeft,
    marginRight: 0.8 * CHARACTER_WIDTH * longest + 14,
    x: { ...amountAxis("Change", range, width - marginLeft), grid: true },
    y: { type: "band", padding: 0, label: null },
    marks: [axis, Plot.ruleX([0]), bars("es", PALETTE.risk, -6.5), bars("var", PALETTE.exposure, 6.5)],
  });
}
