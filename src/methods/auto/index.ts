// The default method: pilots try the estimators, and the one with the least variance × cost is kept.
// docs/methods.md tells how it works.

import type { Distribution } from "../../estimate/distribution.js";
import { isFloor } from "../../estimate/level.js";
import { clamp, sum } from "../../math/vector.js";
import type { LossRange } from "../../model/range.js";
import type { Pilot, Planning, Survey } from "../method.js";
import { Design } from "./design.js";
import { candidates, type Estimator } from "./estimators.js";
import { SERVES, type Target, TargetFinder } from "./targets.js";

const PILOT = { nanoseconds: 4e6, least: 400, most: 2000 };
/** An estimator's pilots go on until they have seen this many effective scenarios in every tail, or are this many. */
const ENOUGH = { draws: 80, pilots: 4 };
/** Another estimator is tried while the best so far would take this many times as long as that trial. */
const WORTH_TRYING = 6;
/** Off a ladder, contributions take about this many times the scenarios, for the same error of the totals. */
const POINT_SHARES = 2.5;
/** A level is aimed at where the tail is this many times its own. Across a gap, the near side is the harder one. */
const SHORT = 1.1;
/** Which names count as large depends on the target, so it may move by no more than this factor. */
const SAME_SIZE = 1.6;
/** The errors that estimators are compared at, as in the stopping rule. */
const AIMED = { loss: 0.001, probability: 0.005 };

interface Trial {
  estimator: Estimator;
  distribution: Distribution;
  /** In nanoseconds, to reach the usual precision. */
  work: number;
}

/** Neighbours in a block are neighbours in its strata, so their differences show the variance that stratifying leaves. */
export function neighbourVariance(values: number[]): number {
  return sum(values.map((value, at) => (value - values[Math.max(at - 1, 0)]) ** 2)) / (2 * values.length);
}

function scenariosNeeded({ samples }: Pilot, target: Target, at: number): number {
  const [tails, excesses] = [samples.map(({ tail }) => tail[at]), samples.map(({ excess }) => excess[at])];
  const chance = Math.max(sum(tails) / samples.length, target.isFixed ? 0 : target.chance);
  if (sum(tails) === 0) return Infinity;
  const shortfall = sum(excesses) / samples.length + chance * Math.abs(target.loss);
  const forLoss = target.isFixed ? 0 : neighbourVariance(excesses) / (AIMED.loss * shortfall) ** 2;
  return Math.max(neighbourVariance(tails) / (AIMED.probability * chance) ** 2, forLoss);
}

/** The target as a pilot saw it, and whether the particles found for the old one no longer serve. */
function corrected(target: Target, distribution: Distribution, { base, smallest }: LossRange): { target: Target; isFar: boolean } {
  const seen = distribution.tailAt(target.loss);
  const chance = target.isFixed && seen > 0 ? seen : target.chance;
  const loss = target.isFixed ? target.loss : distribution.lossAt(Math.min(1, SHORT * chance));
  const span = distribution.lossAt(chance / 2) - distribution.lossAt(Math.min(1, 2 * chance));
  const hazard = span > 0 ? Math.log(4) / span : target.hazard;
  const differ = (a: number, b: number, factor: number): boolean => a > factor * b || b > factor * a;
  const [before, now] = [target.loss, loss].map((each) => Math.max(0, each - base) + smallest);
  const isFar = differ(seen, distribution.tailAt(loss), SERVES) || differ(before, now, SAME_SIZE);
  return { target: { ...target, loss, chance, hazard }, isFar };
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

  private async searchAgain(targets: Target[], isFar: boolean[]): Promise<void> {
    this.searches++;
    for (const [at, target] of targets.entries())
      if (isFar[at])
        targets[at] = {
          ...target,
          ...(await this.finder.explore(target)),
          chance: target.chance,
          hazard: target.hazard,
        };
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
  async try(estimator: Estimator): Promise<Trial | undefined> {
    const { design, planning } = this;
    const { range } = planning;
    const { scenarios, cost } = this.pilotWork(estimator);
    const handicap = planning.settings.contributions && !estimator.onLadder ? POINT_SHARES : 1;
    const seen = design.targets.map(() => 0);
    for (let pilots = 1; ; pilots++) {
      // At the largest possible loss nothing lies beyond, so there the atom itself is watched.
      const watched = design.targets.map(({ loss }) =>
        Math.min(loss + range.tolerance(loss), range.most - 2 * range.tolerance(loss)),
      );
      const pilot = await planning.pilot(design.planFor(estimator, true), scenarios, watched);
      const { samples, distribution } = pilot;
      const needed = design.targets.map((target, at) => {
        const isExact = !target.isFixed && isFloor(range, distribution.lossAt(0.8 * target.chance));
        return isExact ? 0 : scenariosNeeded(pilot, target, at);
      });
      const found = design.targets.map((target) => corrected(target, distribution, range));
      if (found.some(({ isFar }) => isFar) && this.searches < 2)
        return void (await this.searchAgain(
          found.map(({ target }) => target),
          found.map(({ isFar }) => isFar),
        ));
      design.fitsFor(estimator).forEach((fit, at) => {
        // Half the weight is by the tail's probability, and half by its excess, which the ES is made of.
        const [tails, excesses] = [
          sum(samples.map(({ tail }) => tail[at])),
          sum(samples.map(({ excess }) => excess[at])),
        ];
        const weights = samples.map(
          ({ tail, excess }) => tail[at] / tails + (excess[at] / excesses || 0) || 0,
        );
        seen[at] += fit.learn(
          samples.map(({ point }) => point),
          weights,
        );
        design.targets[at] = found[at].target;
      });
      if (pilots === ENOUGH.pilots || seen.every((draws, at) => draws >= ENOUGH.draws || needed[at] === 0))
        return { estimator, distribution, work: handicap * cost * Math.max(...needed) };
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
      if (best.work < WORTH_TRYING * scenarios * cost) continue;
    }
    const trial = await surveyor.try(next);
    if (!trial) [best, open] = [undefined, surveyor.candidates()];
    else if (!best || trial.work < best.work) best = trial;
  }
  return { plan: surveyor.design.planFor(best!.estimator, false), distribution: best!.distribution };
}
