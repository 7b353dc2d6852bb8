// The exceedance curve and the distribution share one loss axis, so that they can be read together.
import * as Plot from "@observablehq/plot";
import { lossBands } from "../curve.js";
import type { Digest } from "../digest.js";
import { levelName } from "../format.js";
import { PALETTE } from "../palette.js";
import { amountAxis } from "./chart.js";

const LINE_HEIGHT = 15;

interface Landmark {
  name: string;
  loss: number;
  colour: string;
}

/** Each level's VaR. The ES is marked only where there is one level, to keep the labels few. */
function landmarksOf({ expectedLoss, levels }: Digest): Landmark[] {
  return [
    { name: "Expected loss", loss: expectedLoss, colour: PALETTE.muted },
    ...levels.map(({ level, var: { value } }) => ({
      name: `VaR ${levelName(level)}`,
      loss: value,
      colour: PALETTE.tail,
    })),
    ...(levels.length === 1 ? [{ name: "ES", loss: levels[0].es.value, colour: PALETTE.ink }] : []),
  ].sort((a, b) => a.loss - b.loss);
}

export function lossRange(digest: Digest): [number, number] {
  const losses = [...digest.curve, ...landmarksOf(digest)].map(({ loss }) => loss);
  const edges = lossBands(digest).flatMap(({ low, high }) => [low, high]);
  return [Math.min(0, ...losses, ...edges), Math.max(...losses, ...edges)];
}

/** The frame of a chart over losses, and the marks for expected loss, VaR and ES that fall within it. */
export function lossFrame(
  digest: Digest,
  width: number,
  [low, high] = lossRange(digest),
): { frame: Plot.PlotOptions; landmarks: Plot.Markish[] } {
  const [marginLeft, marginRight] = [62, 20];
  const pixel = (loss: number) => ((loss - low) / (high - low)) * (width - marginLeft - marginRight);

  // Each label takes the lowest line on which it runs into no other.
  const rightEdges: number[] = [];
  const within = landmarksOf(digest).filter(({ loss }) => loss >= low && loss <= high);
  const landmarks = within.map(({ name, loss, colour }) => {
    const halfWidth = 3.6 * name.length + 3;
    const centre = Math.min(Math.max(pixel(loss), halfWidth - marginLeft), width - marginLeft - halfWidth);
    let line = 0;
    while (centre - halfWidth < rightEdges[line]) line++;
    rightEdges[line] = centre + halfWidth;
    const place = {
      frameAnchor: "top",
      dx: centre - pixel(loss),
      dy: -LINE_HEIGHT * (line + 1) - 2,
    } as const;
    return [
      Plot.ruleX([loss], { stroke: colour, strokeDasharray: "4 3" }),
      Plot.text([name], { x: loss, fill: colour, fontWeight: 600, ...place }),
    ];
  });
  return {
    landmarks,
    frame: {
      width,
      marginLeft,
      marginRight,
      marginBottom: 42,
      marginTop: 8 + LINE_HEIGHT * rightEdges.length,
      x: amountAxis("Loss", [low, high], width),
    },
  };
}
