import { findLabels } from "../book/index.js";
import { shifted } from "../estimate/batches.js";
import type { Distribution } from "../estimate/distribution.js";
import {
  diagnose,
  exceedanceCurve,
  expectedShortfall,
  tailProbability,
  valueAtRisk,
} from "../estimate/figures.js";
import { fittedGrid } from "../estimate/grid.js";
import { largePortfolioVar } from "../estimate/large-portfolio.js";
import { messagesOf } from "../input/notice.js";
import type { Settings } from "../input/settings.js";
import { chooseKernel } from "../kernel/index.js";
import { namedFactors } from "../model/model.js";
import type { Result } from "../result.js";
import { openExecutor } from "../run/open.js";
import { scenarioCost } from "../run/schedule.js";
import { simulate } from "../run/simulate.js";
import { StoppingRule } from "../run/stopping.js";
import { VERSION } from "../version.js";
import { findContributions } from "./contributions.js";
import { planRun } from "./planning.js";
import { recordOptions, shiftsOf } from "./record.js";
import { secondsSince, type Subject } from "./subject.js";
import { capWarnings, levelWarnings, tailWarnings } from "./warnings.js";

function figuresOf(
  distribution: Distribution,
  { model, range, totals }: Subject,
  settings: Settings,
): Pick<Result, "levels" | "thresholds" | "curve"> {
  const levels = settings.levels.map((level, at) => {
    const atRisk = valueAtRisk(distribution, range, level);
    const limit = largePortfolioVar(model, level);
    return {
      level,
      var: atRisk,
      es: expectedShortfall(distribution, range, level, atRisk.value),
      economicCapital: shifted(atRisk, -totals.expectedLoss),
      ...(limit !== undefined && { largePortfolioVar: limit }),
      diagnostics: diagnose(distribution, at),
    };
  });
  const thresholds = settings.thresholds.map((loss, at) => ({
    loss,
    probability: tailProbability(distribution, range, loss),
    diagnostics: diagnose(distribution, levels.length + at),
  }));
  const chances = [
    ...levels.map(({ level }) => 1 - level),
    ...thresholds.map(({ probability }) => probability.value),
  ];
  return {
    levels,
    thresholds,
    curve: exceedanceCurve(distribution, range, Math.min(...chances.filter((chance) => chance > 0))),
  };
}

/** One run: plan, simulate, estimate and allocate.  */
export async function measure(subject: Subject, settings: Settings): Promise<Result> {
  const { book, model, range, totals } = subject;
  const labels = settings.by.map((name) => findLabels(book, name));
  const kernel = chooseKernel(settings.kernel);
  const planStart = performance.now();
  const { job, rough, pilotScenarios } = await planRun(subject, settings, kernel.name);
  const seconds: Result["run"]["seconds"] = {
    read: subject.readSeconds,
    plan: secondsSince(planStart),
    simulate: 0,
  };

  const simulateStart = performance.now();
  const executor = await openExecutor(job, settings);
  try {
    const rule = new StoppingRule(settings, range, scenarioCost(job));
    const simulation = await simulate(
      job,
      executor,
      fittedGrid(rough, range, settings),
      range,
      rule,
      settings,
    );
    const figures = figuresOf(simulation.distribution, subject, settings);
    seconds.simulate = secondsSince(simulateStart);

    const allocateStart = performance.now();
    const first = { ...simulation, job, executor, range, settings, figures: figures.levels[0] };
    const allocated = settings.contributions ? await findContributions(subject, labels, first) : undefined;
    if (allocated) seconds.contributions = secondsSince(allocateStart);

    return {
      ...totals,
      ...figures,
      ...(allocated && { contributions: allocated.contributions }),
      run: {
        version: VERSION,
        method: settings.method,
        kernel: kernel.name,
        threads: executor.threads,
        seed: settings.seed,
        scenarios: simulation.distribution.total.scenarios,
        pilotScenarios,
        shifts: shiftsOf(model, job.plan),
        factors: namedFactors(model),
        options: recordOptions(subject.options, settings),
        ...(book.source && { input: book.source }),
        seconds,
      },
      assumptions: subject.assumptions,
      warnings: [
        ...messagesOf(book.notices, "warning"),
        ...kernel.warnings,
        ...executor.warnings,
        ...tailWarnings(figures.levels, figures.thresholds, simulation.distribution, rough, range, settings),
        ...levelWarnings(settings),
        ...capWarnings(rule),
        ...(allocated?.warnings ?? []),
      ],
    };
  } finally {
    await executor.close();
  }
}
