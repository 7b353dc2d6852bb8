// Measures a base and its cases on the same random numbers.

import { shifted } from "../estimate/batches.js";
import { changeOfEs, changeOfVar } from "../estimate/change.js";
import { borrowedGrid } from "../estimate/grid.js";
import { lossesToPass } from "../estimate/wishes.js";
import type { Settings } from "../input/settings.js";
import { carryPlan } from "../methods/carry.js";
import type { Change, WhatIfResult } from "../result.js";
import { PRECISION, scenariosToAdd, shortfallOf } from "../run/stopping.js";
import { type Planned, wishesOf } from "./planning.js";
import { runRounds, withExecutor } from "./rounds.js";
import { Run } from "./run.js";
import type { Subject } from "./subject.js";

/** A change of ES is wanted to this share of itself, or of the base if that is wider. Each result is then wanted less finely. */
const WANTED = { ofChange: 0.02, ofBase: 2e-5, ofResult: 0.005 };
/** The base's plan serves a case whose VaR and ES are within this share of its own, and whose probabilities are within this factor. */
const SERVED = { loss: 0.05, probability: 1.5 };

export interface Case {
  name: string;
  subject: Subject;
  settings: Settings;
}

function carried(base: Run, run: Run): Planned | undefined {
  const { setup } = base.planned;
  const chance = 1 - Math.min(...setup.levels);
  const target = base.settings.method === "auto" ? { loss: setup.rough.lossAt(chance), chance } : undefined;
  const plan = carryPlan(setup.plan, base.subject, run.subject, target);
  if (!plan || base.settings.method !== run.settings.method) return undefined;
  const { range } = run.subject;
  const grid = borrowedGrid(setup.grid, range, run.wishes);
  return {
    setup: { ...setup, model: run.index, range, plan, grid },
    pilotScenarios: 0,
    seconds: { plan: 0 },
  };
}

function isServed({ simulation: base }: Run, { simulation: changed, wishes }: Run): boolean {
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= SERVED.loss * Math.abs(b);
  const marks = lossesToPass(wishes);
  const ratios = marks.map((loss) => changed.distribution.tailAt(loss) / base.distribution.tailAt(loss));
  return (
    changed.levels.every(
      ({ es, var: atRisk }, at) =>
        isNear(es.value, base.levels[at].es.value) && isNear(atRisk.value, base.levels[at].var.value),
    ) && !ratios.some((ratio) => Math.abs(Math.log(ratio)) > Math.log(SERVED.probability))
  );
}

function shortfallOfChange(base: Run, run: Run): number {
  const scale = (base.settings.precision ?? PRECISION.loss) / PRECISION.loss;
  const shortfalls = run.simulation.levels.map((figures, at) => {
    const { value, se } = changeOfEs(base.simulation.levels[at], figures);
    return shortfallOf(
      se,
      Math.max(
        WANTED.ofChange * Math.abs(value),
        WANTED.ofBase * Math.abs(base.simulation.levels[at].es.value),
      ),
      scale,
    );
  });
  return base.settings.scenarios ? 0 : Math.max(...shortfalls);
}

function changeOf(base: Run, run: Run): Change {
  const [before, after] = [base.subject.totals, run.subject.totals];
  const expectedLoss = after.expectedLoss - before.expectedLoss;
  const levels = run.simulation.levels.map((_, at) => {
    const [from, to] = [base, run].map(({ simulation: { distribution, levels } }) => ({
      distribution,
      figures: levels[at],
    }));
    const atRisk = changeOfVar(from, to);
    return {
      level: to.figures.level,
      var: atRisk,
      es: changeOfEs(from.figures, to.figures),
      economicCapital: shifted(atRisk, -expectedLoss),
    };
  });
  return { expectedLoss, exposure: after.exposure - before.exposure, levels };
}

/** All the subjects must have taken their random streams from one directory. */
export async function measureCases(
  subject: Subject,
  cases: Case[],
  settings: Settings,
): Promise<WhatIfResult> {
  const all = [{ subject, settings }, ...cases];
  const [[base, ...runs], notices] = await withExecutor(
    all.map((each) => each.subject.model),
    settings,
    async (executor, kernel) => {
      const [base, ...runs] = all.map((each, index) => {
        const own = { ...each.settings, kernel, levels: settings.levels, seed: settings.seed };
        return new Run(
          each.subject,
          index,
          own,
          { ...wishesOf(each.subject, own), usualPrecision: WANTED.ofResult },
          executor,
        );
      });
      await base.start();
      for (const run of runs) await run.start(carried(base, run));
      await runRounds([base, ...runs], settings, base.wishes, async (round) => {
        // A case that lies far from the base changes enough to stand out without the base's plan.
        for (const run of round === 0 ? runs : []) {
          if (run.planned.pilotScenarios > 0 || isServed(base, run)) continue;
          await run.start();
          await run.add(base.simulation.blocks);
        }
        // A case on the base's plan must keep step with it, or their errors would no longer cancel.
        for (const run of runs)
          run.isResting =
            run.planned.pilotScenarios > 0 && run.wanted === 0 && shortfallOfChange(base, run) <= 1;
        return scenariosToAdd(
          Math.max(0, ...runs.map((run) => shortfallOfChange(base, run))),
          base.simulation.distribution.total.scenarios,
        );
      });
      return [base, ...runs];
    },
  );
  return {
    base: base.result(notices),
    cases: runs.map((run, at) => ({
      name: cases[at].name,
      result: run.result(notices, shortfallOfChange(base, run)),
      change: changeOf(base, run),
    })),
  };
}
