// Plain words for when an error bar should not be trusted.

import type { Distribution } from "../estimate/distribution.js";
import { certainProbability, diagnose } from "../estimate/figures.js";
import { isFloor } from "../estimate/level.js";
import { type Notice, warning } from "../input/notice.js";
import type { Settings } from "../input/settings.js";
import { theOption } from "../input/wording.js";
import type { Diagnostics } from "../result.js";
import type { Simulation } from "../run/simulation.js";
import type { Figures } from "./figures.js";

const FEWEST_EFFECTIVE = 50;
const HEAVIEST_SHARE = 0.1;
/** A method's tail is suspect when it is this many standard errors, and this much, below the survey's. */
const DISAGREEMENT = { errors: 4, ratio: 0.9 };

const percent = (share: number, digits = 2): string => `${Number((100 * share).toPrecision(digits))}%`;

interface Watched {
  name: string;
  loss: number;
  diagnostics: Diagnostics;
}

function thinTail(
  { name, diagnostics: { effectiveSampleSize, heaviestShare } }: Watched,
  cure: string,
): string | undefined {
  if (effectiveSampleSize === 0)
    return `No scenario reached the tail of ${name}, so do not trust that figure or its error bar. ${cure}`;
  if (effectiveSampleSize >= FEWEST_EFFECTIVE && heaviestShare <= HEAVIEST_SHARE) return undefined;
  const evidence = `it rests on about ${Math.round(effectiveSampleSize)} effective scenarios, and the heaviest carries ${percent(heaviestShare)} of the weight`;
  return `Do not trust the error bar of ${name}: ${evidence}. ${cure}`;
}

/** A missed way to lose leaves no trace in a method's own weights, but the survey is independent of them. */
function missedLosses(
  { name, loss }: Watched,
  distribution: Distribution,
  rough: Distribution,
): string | undefined {
  const [own, surveyed] = [distribution.probabilityAbove(loss), rough.probabilityAbove(loss)];
  const gap = (surveyed.value - own.value) / Math.hypot(own.se, surveyed.se);
  if (!(gap > DISAGREEMENT.errors && own.value < DISAGREEMENT.ratio * surveyed.value)) return undefined;
  return `Do not trust ${name} or its error bar: this method found only ${percent(own.value / surveyed.value)} of the tail that a pilot run found. It probably misses one way in which the book can lose. Use the method auto.`;
}

export function tailWarnings(
  { levels, thresholds, tranches = [] }: Figures,
  { distribution, setup }: Simulation,
  { method }: Settings,
): Notice[] {
  const { range, rough } = setup;
  const cure = method === "auto" ? "Run more scenarios." : "Run more scenarios, or use the method auto.";
  const marks = [
    ...thresholds.map(({ loss }) => ({ name: `P(loss > ${loss})`, loss })),
    ...tranches.map(({ amounts }) => ({
      name: `the tranche that attaches at ${amounts.attachment}`,
      loss: amounts.attachment,
    })),
  ];
  const watched: Watched[] = [
    // A VaR that is surely the least possible loss needs no tail, since the ES is then exact.
    ...levels.flatMap(({ level, var: atRisk, diagnostics }, at) =>
      method === "auto" && isFloor(range, atRisk.high)
        ? []
        : [
            {
              name: `the ${percent(level, 12)} VaR and ES`,
              loss: distribution.grid.watched[at],
              diagnostics,
            },
          ],
    ),
    ...marks
      .map((mark, at) => ({ ...mark, diagnostics: diagnose(distribution, levels.length + at) }))
      .filter(({ loss }) => !certainProbability(range, loss)),
  ];
  return watched.flatMap((each) => {
    const [thin, missed] = [
      thinTail(each, cure),
      method !== "auto" && missedLosses(each, distribution, rough),
    ];
    return thin ? [warning("thin-tail", thin)] : missed ? [warning("missed-tail", missed)] : [];
  });
}

export function levelWarnings({ levels }: Settings): Notice[] {
  return levels
    .filter((level) => level < 0.5)
    .map((level) =>
      warning(
        "low-level",
        `A level of ${percent(level, 12)} describes a good year. For a bad one, ask for a level such as 99.9%.`,
        "levels",
      ),
    );
}

export function capWarnings(shortfall: number, cap: number): Notice[] {
  if (shortfall <= 1) return [];
  const gap = Number.isFinite(shortfall)
    ? `the widest error is ${Math.ceil(10 * shortfall) / 10} times the one aimed at`
    : "a figure is still too close to 0 to have a relative error";
  const message = `The run stopped at its cap of ${cap.toLocaleString("en-US")} scenarios, short of the precision: ${gap}. The errors shown are the ones reached. To go on, raise ${theOption("maxScenarios")}.`;
  return [warning("cap-reached", message)];
}
