// Reads values off the charts of real runs, by their axes, as a reader would.
import { parseHTML } from "linkedom";
import { expect, it } from "vitest";
import { EXAMPLES } from "../../src/examples/index.js";
import { readPortfolio, readTable, risk } from "../../src/index.js";
import { htmlReport } from "../../src/report/index.js";
import { latticeDistribution, rowsOfMarkets, tailAbove } from "../support/exact.js";

/** From pixels to the axis's own values, through its first and last tick. */
function axisOf(chart: Element, axis: "x" | "y", isLog = false): (pixel: number) => number {
  const ticks = [...chart.querySelectorAll(`[aria-label="${axis}-axis tick label"] text`)].map((tick) => {
    const value =
      parseFloat(tick.textContent.replaceAll(",", "")) / (tick.textContent.endsWith("%") ? 100 : 1);
    const pixel = Number(tick.getAttribute("transform")!.split(/[(,)]/)[axis === "x" ? 1 : 2]);
    return { pixel, value: isLog ? Math.log(value) : value };
  });
  const [from, to] = [ticks[0], ticks.at(-1)!];
  const unit = axis === "x" && chart.textContent.includes("(millions)") ? 1e6 : 1;
  return (pixel) => {
    const value = from.value + ((pixel - from.pixel) * (to.value - from.value)) / (to.pixel - from.pixel);
    return isLog ? Math.exp(value) : unit * value;
  };
}

function chartOf(result, name: string): Element {
  return parseHTML(htmlReport(result)).document.querySelector(`svg[aria-label^="${name}"]`)!;
}

function drawnCurve(result): (loss: number) => number {
  const chart = chartOf(result, "Probability of exceeding");
  const [lossAt, chanceAt] = [axisOf(chart, "x"), axisOf(chart, "y", true)];
  const path = chart.querySelector('[aria-label="line"] path')!.getAttribute("d")!;
  const points = path
    .slice(1)
    .split("L")
    .map((point) => point.split(",").map(Number));
  return (loss) => {
    const next = points.findIndex(([x]) => lossAt(x) > loss);
    const [[x1, y1], [x2, y2]] = [points[next - 1], points[next]];
    return chanceAt(y1 + ((y2 - y1) * (loss - lossAt(x1))) / (lossAt(x2) - lossAt(x1)));
  };
}

function drawnBands(result, name = "Distribution") {
  const chart = chartOf(result, name);
  const [lossAt, chanceAt] = [axisOf(chart, "x"), axisOf(chart, "y")];
  return [...chart.querySelectorAll("rect")].map((bar) => {
    const [x, y, height] = ["x", "y", "height"].map((key) => Number(bar.getAttribute(key)));
    return { low: lossAt(x), probability: chanceAt(y), height };
  });
}

it("holds the curve level between the defaults of three large names", async () => {
  const large = [225, 135, 90].map((ead) => ({ count: 1, ead, pd: 0.002, loading: 0.45 }));
  const markets = [[...large, { count: 17, ead: 1, pd: 0.01, loading: 0.45 }]];
  const exact = latticeDistribution(markets);
  const result = await risk(rowsOfMarkets(markets), { levels: [0.999] });
  const drawn = drawnCurve(result);
  // A pixel is 3% on this axis, and a slope from one atom to the next is off by a third or more.
  for (const loss of [50, 89, 120, 134, 180, 224])
    expect(Math.abs(drawn(loss) / tailAbove(exact, loss) - 1), `at ${loss}`).toBeLessThan(0.1);
});

it("draws the first bands of the sectors example at their probabilities, and a tail that can be seen", async () => {
  const { portfolio, factorCorrelation } = EXAMPLES.sectors.make();
  const book = await readPortfolio(portfolio.text);
  const model = { factorCorrelation: await readTable(factorCorrelation!.text) };
  const result = await risk(book, model);
  const bands = drawnBands(result);
  const thresholds = bands.slice(1, 4).map(({ low }) => low);
  const crude = await risk(book, { ...model, method: "crude", scenarios: 20_000, thresholds });
  const beyond = [1, ...crude.thresholds.map(({ probability }) => probability.value)];
  expect(bands[0].low / bands[1].low).toBeCloseTo(0, 1);
  // Crude's standard error is at most 0.35 points.
  for (const at of [0, 1, 2])
    expect(Math.abs(bands[at].probability - (beyond[at] - beyond[at + 1])), `band ${at}`).toBeLessThan(0.03);
  const atVar = drawnBands(result, "Tail").findLast(({ low }) => low <= result.levels[0].var.value);
  expect(atVar!.height).toBeGreaterThan(10);
});

it("lets the gains of the bonds example thin out, and says that rates are part of its risk", async () => {
  const { portfolio, model, transitions, spreads } = EXAMPLES.bonds.make();
  const tables = { transitions: await readTable(transitions!.text), spreads: await readTable(spreads!.text) };
  const result = await risk(await readPortfolio(portfolio.text), { ...JSON.parse(model!.text), ...tables });
  // Gains are about normal, with a deviation of 8 million, so under 0.1% of years gain 25 million.
  const gains = drawnBands(result).filter(({ low }, at) => at > 0 && low < -25e6);
  expect(gains.reduce((sum, { probability }) => sum + probability, 0)).toBeLessThan(0.002);
  expect(htmlReport(result)).toContain("Losses include interest-rate risk");
});

it("heads a real run with its date, and names the borrowers of its largest loans", async () => {
  const rows = ["Acme Mills", "Baker"].map((name, at) => ({
    id: `L${at}`,
    name,
    ead: 9 - at,
    pd: 0.02,
    lgd: 1,
  }));
  const page = htmlReport(await risk(rows, { asOf: "2026-12-31", horizon: 2, scenarios: 4096 }));
  expect(page).toContain("The horizon is 2 years, as of 2026-12-31.");
  expect(page.slice(page.indexOf("Name concentration"))).toContain("L0 · Acme Mills");
});
