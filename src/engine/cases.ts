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
/** The base's plan serves a case whose ES and VaR are within these shares of its own, and whose probabilities are within this factor. */
const SERVED = { es: 0.05, var: 0.3, probability: 1.5 };
/** More scenarios for the base do little for a change whose case has this many times its error. */
const DWARFS = 3;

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
  const isNear = (kind: "es" | "var", at: number): boolean =>
    Math.abs(changed.levels[at][kind].value - base.levels[at][kind].value) <=
    SERVED[kind] * Math.abs(base.levels[at][kind].value);
  const marks = lossesToPass(wishes);
  const ratios = marks.map((loss) => changed.distribution.tailAt(loss) / base.distribution.tailAt(loss));
  return (
    changed.levels.every((_, at) => isNear("es", at) && isNear("var", at)) &&
    !ratios.some((ratio) => Math.abs(Math.log(ratio)) > Math.log(SERVED.probability))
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

const hasOwnPlan = ({ planned }: Run): boolean => planned.pilotScenarios > 0;

/** The base and the cases on its plan keep step, or their errors would no longer cancel. */
function chooseResting(base: Run, runs: Run[]): void {
  const isShort = (run: Run): boolean => shortfallOfChange(base, run) > 1;
  const dwarfsBase = ({ simulation }: Run): boolean =>
    simulation.levels.every(({ es }, at) => es.se > DWARFS * base.simulation.levels[at].es.se);
  base.isResting =
    base.wanted === 0 &&
    runs.every((run) =>
      hasOwnPlan(run) ? !isShort(run) || dwarfsBase(run) : !isShort(run) && run.wanted === 0,
    );
  for (const run of runs)
    run.isResting = hasOwnPlan(run) ? run.wanted === 0 && !isShort(run) : base.isResting;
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
          if (hasOwnPlan(run) || isServed(base, run)) continue;
          await run.start();
          await run.add(base.simulation.blocks);
        }
        chooseResting(base, runs);
        return Math.max(
          0,
          ...runs.map((run) =>
            scenariosToAdd(shortfallOfChange(base, run), run.simulation.distribution.total.scenarios),
          ),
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
