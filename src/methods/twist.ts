import { filled } from "../math/vector.js";
import { pointLength } from "../model/law.js";
import { thetaCap } from "../plan/aim.js";
import type { Twist } from "../plan/plan.js";
import type { Brief, Method } from "./method.js";

/** A level's twist aims at the loss whose tail is this many times as likely. */
const MARGIN = 1.3;

/**
 * The twist for each target. Scenarios twisted to one loss serve all higher ones, but can skip those just
 * below (Grundke 2008, footnote 17). A VaR is only a guess so far, so its twist aims a little short.
 */
export function solvedTwists({ targets, range, settings: { levels }, survey }: Brief): Twist[] {
  return targets.map((loss, at) => ({
    kind: "solved",
    target: at < levels.length ? survey.distribution.lossAt(Math.min(1, MARGIN * (1 - levels[at]))) : loss,
    cap: thetaCap(range),
  }));
}

/** Twists the conditional probabilities, and leaves the factors alone (Parrini 2013, 2.2). */
export const twist: Method = async (brief) => {
  const [share, mean] = [1 / brief.targets.length, filled(pointLength(brief.model.law), 0)];
  return { components: solvedTwists(brief).map((twist) => ({ share, mean, twist })) };
};
