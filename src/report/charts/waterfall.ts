import * as Plot from "@observablehq/plot";
import type { BaselDigest } from "../basel-digest.js";
import { amount, estimateText, signed } from "../format.js";
import type { Markup } from "../html/markup.js";
import { PALETTE } from "../palette.js";
import { bridgeSteps, type Step } from "../tables/basel.js";
import { amountAxis, chart, CHARACTER_WIDTH } from "./chart.js";

/** From IRB capital to economic capital, a floating bar for each step. Absent if there is no capital. */
export function waterfallChart(digest: BaselDigest, width: number): Markup | undefined {
  const steps = bridgeSteps(digest);
  const whole = (name: string, { capital }: Step) => {
    return { name, from: 0, to: capital.value, text: estimateText(capital).value, fill: PALETTE.risk };
  };
  const moves = steps.flatMap(({ cause, capital: { value }, change }) => {
    if (!change) return [];
    const fill = change.value > 0 ? PALETTE.tail : PALETTE.exposure;
    return [{ name: cause, from: value - change.value, to: value, text: change.text, fill }];
  });
  const bars = [whole("IRB capital", steps[0]), ...moves, whole("Economic capital", steps[steps.length - 1])];
  const approximations = steps.flatMap(({ step, cause }, at) =>
    step === "names" ? [{ name: cause, to: steps[at - 1].capital.value + digest.granularityAdjustment }] : [],
  );
  const ends = [...bars, ...approximations].map(({ to }) => to);
  const range = [Math.min(0, ...ends), Math.max(0, ...ends)];
  if (range[0] === range[1]) return undefined;
  const links = bars.slice(1).map(({ name }, at) => ({ x: bars[at].to, y1: bars[at].name, y2: name }));
  // On the bar's own line, the mark would seem to belong to the bar's figure.
  const underBar = { x: "to", y: "name", dy: 20 };
  const isNarrow = width < 500;
  return chart("Waterfall from IRB capital to economic capital", {
    width,
    height: 40 * bars.length + 44,
    marginTop: 2,
    marginBottom: 42,
    marginLeft: isNarrow ? 88 : 136,
    marginRight: CHARACTER_WIDTH * Math.max(...bars.map(({ text }) => text.length)) + 12,
    x: { ...amountAxis("Capital", range, width - 200), grid: true },
    y: { domain: bars.map(({ name }) => name), padding: 0.35, label: null },
    marks: [
      Plot.axisY({ tickSize: 0, fill: PALETTE.ink, lineWidth: isNarrow ? 7 : 12 }),
      Plot.link(links, { x: "x", y1: "y1", y2: "y2", strokeWidth: 1 }),
      bars.map((bar) => Plot.barX([bar], { y: "name", x1: "from", x2: "to", fill: bar.fill })),
      Plot.dot(approximations, {
        ...underBar,
        symbol: "diamond2",
        r: 4,
        fill: PALETTE.ink,
        stroke: PALETTE.paper,
      }),
      Plot.text(approximations, {
        ...underBar,
        text: () => signed(amount(digest.granularityAdjustment)),
        dx: 9,
        textAnchor: "start",
        fontSize: 10,
      }),
      Plot.text(bars, {
        x: ({ from, to }) => Math.max(from, to),
        y: "name",
        text: "text",
        dx: 9,
        textAnchor: "start",
        fill: PALETTE.ink,
      }),
      Plot.ruleX([0]),
    ],
  });
}
