// The exceedance curve and the distribution share one loss axis, so that they can be read together.
import * as Plot from "@observablehq/plot";
import type { Digest } from "../digest.js";
import { amount, levelName } from "../format.js";
import { PALETTE } from "../palette.js";

const UNITS: [number, string][] = [
  [1e12, "trillions"],
  [1e9, "billions"],
  [1e6, "millions"],
  [1e3, "thousands"],
];
const LINE_HEIGHT = 15;

interface Landmark {
  name: string;
  loss: number;
  colour: string;
}

function landmarksOf({ expectedLoss, levels }: Digest): Landmark[] {
  return [
    { name: "Expected loss", loss: expectedLoss, colour: PALETTE.muted },
    ...levels.slice(0, 1).flatMap(({ level, var: valueAtRisk, es }) => [
      { name: `VaR ${levelName(level)}`, loss: valueAtRisk.value, colour: PALETTE.tail },
      { name: "ES", loss: es.value, colour: PALETTE.ink },
    ]),
  ];
}

export function lossRange(digest: Digest): [number, number] {
  const losses = [...digest.curve, ...landmarksOf(digest)].map(({ loss }) => loss);
  return [Math.min(0, ...losses), Math.max(...losses)];
}

/** The frame of a chart over losses, and the marks for expected loss, VaR and ES. */
export function lossFrame(
  digest: Digest,
  width: number,
): { frame: Plot.PlotOptions; landmarks: Plot.Markish[] } {
  const [low, high] = lossRange(digest);
  const [size, unit] = UNITS.find(([size]) => Math.max(high, -low) >= 5 * size) ?? [1, ""];
  const [marginLeft, marginRight] = [62, 20];
  const pixel = (loss: number) => ((loss - low) / (high - low)) * (width - marginLeft - marginRight);

  // A label that would run into the one before it goes a line higher.
  let [line, rightEdge] = [0, -Infinity];
  const landmarks = landmarksOf(digest).map(({ name, loss, colour }) => {
    const halfWidth = 3.6 * name.length + 3;
    const centre = Math.min(Math.max(pixel(loss), halfWidth - 3), width - marginLeft - halfWidth);
    line = centre - halfWidth < rightEdge ? line + 1 : 0;
    rightEdge = Math.max(rightEdge, centre + halfWidth);
    const place = {
      frameAnchor: "top",
      dx: centre - pixel(loss),
      dy: -LINE_HEIGHT * (line + 1) - 2,
    } as const;
    return {
      line,
      marks: [
        Plot.ruleX([loss], { stroke: colour, strokeDasharray: "4 3" }),
        Plot.text([name], { x: loss, fill: colour, fontWeight: 600, ...place }),
      ],
    };
  });
  return {
    landmarks: landmarks.map(({ marks }) => marks),
    frame: {
      width,
      marginLeft,
      marginRight,
      marginBottom: 42,
      marginTop: 6 + LINE_HEIGHT * (1 + Math.max(...landmarks.map(({ line }) => line))),
      x: {
        domain: [low, high],
        label: unit ? `Loss (${unit})` : "Loss",
        labelAnchor: "center",
        labelArrow: false,
        ticks: Math.max(3, width / 100),
        tickFormat: (loss: number) => amount(loss / size),
      },
    },
  };
}
