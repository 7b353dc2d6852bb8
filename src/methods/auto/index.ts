// The default method: pilots try the estimators, and the one with the least variance × cost is kept.
// docs/methods.md tells how it works.

import type { Distribution } from "../../estimate/distribution.js";
import { isFloor } from "../../estimate/level.js";
import { clamp } from "../../math/vector.js";
import type { Planning, Survey } from "../method.js";
import { Design } from "./design.js";
import { candidates, type Estimator } from "./estimators.js";
import { corrected, differ, scenariosNeeded, SHORT, watchedFor, weightsOf } from "./pilot.js";
import { type Target, TargetFinder } from "./targets.js";

const PILOT = { nanoseconds: 4e6, least: 400, most: 2000 };
/** An estimator's pilots go on until they have seen this many effective scenarios in every tail, or are this many. */
const ENOUGH = { draws: 80, pilots: 4 };
/** Another estimator is tried while the best so far would take this many times as long as that trial. */
const WORTH_TRYING = 6;
/** Off a ladder, the usual precision seldom takes fewer scenarios. */
const FEWEST_POINTS = 8000;
/** Off a ladder, contributions take about this many times the scenarios, for the same error of the totals. */
const POINT_SHARES = 2.5;
/** A pilot that beats the one before by more than this factor has more likely missed a heavy weight than learnt so much. */
const MOST_LEARNT = 4;
/** A pilot has watched a target if it found its chance within this factor. */
const AIMED_WITHIN = 1.4;

interface Trial {
  estimator: Estimator;
  distribution: Distribution;
  /** In nanoseconds, to reach the usual precision or the scenarios asked for. */
  work: number;
  /** What estimators are ranked by: that work, or only its scenarios where their number is fixed. */
  score: number;
}

class Surveyor {
  design!: Design;
  private readonly finder: TargetFinder;
  private searches = 0;

  constructor(private readonly planning: Planning) {
    this.finder = new TargetFinder(planning);
  }

  async start(): Promise<void> {
    this.design = new Design(this.planning, this.finder.guesser, await this.finder.findTargets());
  }

  candidates(): Estimator[] {
    return candidates(this.planning.model, this.planning.range, this.design.line, this.design.targets);
  }

  private async searchAgain(found: ReturnType<typeof corrected>[]): Promise<undefined> {
    this.searches++;
    const targets: Target[] = [];
    for (const { target, isFar } of found) {
      const { particles, peaks } = isFar ? await this.finder.explore(target) : target;
      targets.push({ ...target, particles, peaks });
    }
    this.design = new Design(this.planning, this.finder.guesser, targets);
  }

  pilotWork(estimator: Estimator): { scenarios: number; cost: number } {
    const cost = this.design.costOf(estimator);
    const least =
      Math.max(PILOT.least, Math.min(20 * this.finder.guesser.length, 1000)) *
      Math.ceil(this.design.targets.length / 2);
    return { scenarios: Math.max(least, clamp(PILOT.nanoseconds / cost, 0, PILOT.most)), cost };
  }

  /** Pilots an estimator until its plan has settled. Gives nothing where the targets moved so far that all must start again. */
  async try(estimator: Estimator, toBeat = Infinity): Promise<Trial | undefined> {
    const { design, planning } = this;
    const { range } = planning;
    const fixed = planning.wishes.scenarios;
    const { scenarios, cost } = this.pilotWork(estimator);
    const handicap = planning.settings.contributions && !estimator.onLadder && !fixed ? POINT_SHARES : 1;
    const seen = design.targets.map(() => 0);
    for (let pilots = 1, work = 0; ; pilots++) {
      const pilot = await planning.pilot(
        design.planFor(estimator, true),
        scenarios,
        watchedFor(design.targets, range),
      );
      const { distribution } = pilot;
      const needed = design.targets.map((target, at) => {
        const isExact = !target.isFixed && isFloor(range, distribution.lossAt(0.8 * target.chance));
        return isExact ? 0 : scenariosNeeded(pilot, target, at);
      });
      const found = design.targets.map((target) => corrected(target, distribution, range));
      if (found.some(({ isFar }) => isFar) && this.searches < 2) return this.searchAgain(found);
      const points = pilot.samples.map(({ point }) => point);
      const isAimed = design.targets.map(
        ({ loss, chance }) => !differ(distribution.tailAt(loss), SHORT * chance, AIMED_WITHIN),
      );
      design.fitsFor(estimator).forEach((fit, at) => {
        const { tail, edge } = weightsOf(pilot, at, found.length);
        seen[at] += fit.learn(points, tail, isAimed[at] ? edge : []);
        design.targets[at] = found[at].target;
      });
      work = Math.max(handicap * cost * Math.max(...needed), Number.isFinite(work) ? work / MOST_LEARNT : 0);
      // A tail's edge can be learnt only from a pilot that watched it.
      const missedEdge =
        pilots === 1 &&
        design.fitsFor(estimator)[0].sharp.length > 0 &&
        isAimed.includes(false) &&
        work > WORTH_TRYING * scenarios * cost;
      const isSeen = seen.every((draws, at) => draws >= ENOUGH.draws || needed[at] === 0);
      const isBeaten = Number.isFinite(work) && work / MOST_LEARNT > toBeat && !fixed;
      if (pilots === ENOUGH.pilots || isBeaten || (isSeen && !missedEdge))
        return fixed
          ? { estimator, distribution, work: Math.max(work, fixed * cost), score: work / cost }
          : { estimator, distribution, work, score: work };
    }
  }
}

export async function survey(planning: Planning): Promise<Survey> {
  const surveyor = new Surveyor(planning);
  await surveyor.start();
  let best: Trial | undefined;
  for (let open = surveyor.candidates(), next; (next = open.shift());) {
    if (best) {
      const { scenarios, cost } = surveyor.pilotWork(next);
      if (best.work < Math.max(WORTH_TRYING * scenarios, next.onLadder ? 0 : FEWEST_POINTS) * cost) continue;
    }
    const trial = await surveyor.try(next, best?.work);
    if (!trial) [best, open] = [undefined, surveyor.candidates()];
    else if (!best || trial.score < best.score) best = trial;
  }
  return { plan: surveyor.design.planFor(best!.estimator, false), distribution: best!.distribution };
}
