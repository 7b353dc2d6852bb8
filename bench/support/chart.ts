import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { digits, percent } from "./table.js";

export interface Point {
  method: string;
  seconds: number;
  error: number;
  warned?: boolean;
}

const SIZE = { width: 760, height: 480, marginTop: 65, marginRight: 130, marginBottom: 45, marginLeft: 75 };
const XY = { x: "seconds", y: "error", z: "method" };

/** 1 and 3 times each power of ten. */
const TICKS = Array.from({ length: 12 }, (_, at) => [1, 3].map((digit) => digit * 10 ** (at - 6))).flat();

function axisOf(values: number[]): Plot.ScaleOptions {
  const low = TICKS.findLast((tick) => tick <= Math.min(...values))!;
  const high = TICKS.find((tick) => tick >= Math.max(...values))!;
  const ticks = TICKS.filter((tick) => low <= tick && tick <= high);
  return { type: "log", domain: [low, high], ticks, grid: true, labelArrow: "none" };
}

/** Plot's own legend is HTML, which an SVG file cannot hold. The names are in the order of their lines' ends. */
function legendOf(points: Point[]): Plot.Markish[] {
  const ends = new Map(points.map((point) => [point.method, point]));
  return [...ends.values()]
    .sort((a, b) => b.error - a.error)
    .map((end, at) =>
      Plot.text([end], {
        text: ({ method }) => `● ${method}`,
        fill: "method",
        frameAnchor: "top-right",
        textAnchor: "start",
        fontWeight: "bold",
        dx: 16,
        dy: 22 * at,
      }),
    );
}

/** A standalone SVG file, on white so that it reads on a dark page too. */
export function errorChart(title: string, measured: Point[], projected: Point[]): string {
  const points = [...measured, ...projected];
  const note =
    "A hollow dot is a run that warned. The dashed line is numpy's loop alone, by the square-root law.";
  const svg = Plot.plot({
    ...SIZE,
    document: parseHTML("<html></html>").document as unknown as Document,
    ariaLabel: `Error against time. ${title}`,
    x: {
      ...axisOf(points.map(({ seconds }) => seconds)),
      label: "Seconds, whole process",
      labelAnchor: "center",
      tickFormat: (seconds) => digits(seconds),
    },
    y: {
      ...axisOf(points.map(({ error }) => error)),
      label: "Stated relative standard error",
      labelAnchor: "center",
      tickFormat: (error) => percent(error),
    },
    color: { domain: new Set(points.map(({ method }) => method)), scheme: "category10" },
    marks: [
      Plot.text([title], { frameAnchor: "top-left", dx: -70, dy: -57, fontSize: 15, fontWeight: "bold" }),
      Plot.text([note], { frameAnchor: "top-left", dx: -70, dy: -35, fill: "#666" }),
      Plot.line(measured, { ...XY, stroke: "method", strokeWidth: 2 }),
      Plot.line(projected, { ...XY, stroke: "method", strokeWidth: 2, strokeDasharray: "6 4" }),
      Plot.dot(measured, { ...XY, r: 4, fill: "method" }),
      Plot.dot(measured, { ...XY, r: 2.5, fill: "white", filter: "warned" }),
      ...legendOf(points),
    ],
  });
  svg.setAttribute("style", "background: white; color: #222; font-size: 13px");
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return `${svg.outerHTML}\n`;
}
