import type { Allocated, Allocation } from "../allocate/allocation.js";
import { openAllocation } from "../allocate/index.js";
import type { Labels } from "../book/book.js";
import { findLabels } from "../book/index.js";
import type { Wishes } from "../estimate/wishes.js";
import type { Notice } from "../input/notice.js";
import type { Settings } from "../input/settings.js";
import { scenarioCost } from "../plan/cost.js";
import type { Result } from "../result.js";
import type { Executor } from "../run/executor.js";
import type { BatchedBlock } from "../run/schedule.js";
import { Simulation } from "../run/simulation.js";
import { scenariosToAdd, worstShortfall } from "../run/stopping.js";
import { VERSION } from "../version.js";
import { contextOf, contributionsOf } from "./contributions.js";
import { exportOutcomes } from "./export.js";
import { figuresOf } from "./figures.js";
import { type Planned, planRun } from "./planning.js";
import { inputOf, noticeFields, recordOptions, shiftsOf } from "./record.js";
import { secondsSince, type Subject } from "./subject.js";
import { unusedOptions } from "./unused.js";
import { capWarnings, levelWarnings, tailWarnings } from "./warnings.js";

/** One subject on its way to a result. Whoever holds it decides which blocks it runs. */
export class Run {
  planned!: Planned;
  simulation!: Simulation;
  /** How many more scenarios its figures want. */
  wanted = 0;
  /** Whether it sits the next round out. */
  isResting = false;
  private shortfall = 0;
  private allocation?: Allocation;
  private allocated?: Allocated[];
  private readonly labels: Labels[];
  private readonly seconds: { simulate: number; contributions?: number } = { simulate: 0 };

  /** `index` is the subject's place among the executor's models. */
  constructor(
    readonly subject: Subject,
    readonly index: number,
    readonly settings: Settings,
    readonly wishes: Wishes,
    private readonly executor: Executor,
  ) {
    this.labels = settings.by.map((name) => findLabels(subject.book, name));
  }

  /** Starts afresh, on the plan given or on one of its own. */
  async start(given?: Planned): Promise<void> {
    const { subject, settings, executor } = this;
    this.planned = given ?? (await planRun(subject, this.index, settings, this.wishes, executor));
    this.simulation = new Simulation(this.planned.setup, executor);
    if (settings.contributions)
      this.allocation = await openAllocation(contextOf(subject, this.labels, this.simulation, settings));
    this.allocation?.review(Infinity);
  }

  get cost(): number {
    return scenarioCost(this.subject.model, this.planned.setup.plan);
  }

  async add(blocks: BatchedBlock[], onBlock?: (size: number) => void): Promise<void> {
    const { simulation, allocation, wishes } = this;
    const start = performance.now();
    await simulation.add(blocks, allocation?.rider, onBlock);
    const { distribution, levels } = simulation;
    if (!wishes.scenarios) {
      this.shortfall = worstShortfall(
        distribution,
        this.subject.range,
        levels,
        wishes,
        this.settings.method === "auto",
      );
      this.wanted = Math.max(
        scenariosToAdd(this.shortfall, distribution.total.scenarios),
        allocation?.review(this.shortfall) ?? 0,
      );
    }
    this.seconds.simulate += secondsSince(start);
  }

  /** Does all that still needs the executor. */
  async finish(): Promise<void> {
    const start = performance.now();
    this.allocated = await this.allocation?.finish();
    if (this.allocation) this.seconds.contributions = secondsSince(start);
    if (!this.wishes.scenarios) this.shortfall = Math.max(this.shortfall, this.allocation?.shortfall ?? 0);
    this.allocation = undefined;
    if (this.settings.onScenarios)
      await exportOutcomes(this.subject, this.labels, this.simulation, this.settings);
  }

  /** `ofRunning` says how the blocks were run. `shortfall` is that of any figure that the holder wanted besides. */
  result(ofRunning: Notice[], shortfall = 0): Result {
    const { subject, settings, simulation, allocated, planned } = this;
    const { book, model, totals, stress } = subject;
    const figures = figuresOf(simulation, subject, settings, this.wishes);
    const { scenarios } = simulation.distribution.total;
    return {
      ...totals,
      ...(book.asOf && { asOf: book.asOf }),
      ...(book.migration && { rateRisk: model.pricing !== undefined }),
      ...(stress && { stress }),
      ...figures,
      ...(allocated && { contributions: contributionsOf(subject, this.labels, settings, allocated) }),
      run: {
        version: VERSION,
        method: settings.method,
        kernel: settings.kernel,
        threads: this.executor.threads,
        seed: settings.seed,
        scenarios,
        pilotScenarios: planned.pilotScenarios,
        shifts: shiftsOf(model.law, planned.setup.plan),
        factors: model.law.factors,
        options: recordOptions(subject.options, settings),
        ...inputOf(book),
        seconds: { read: subject.readSeconds, ...planned.seconds, ...this.seconds },
      },
      ...noticeFields([
        ...subject.notices,
        ...unusedOptions(settings, [settings.method], settings.contributions ? [settings.allocation] : []),
        ...ofRunning,
        ...tailWarnings(figures, simulation, settings),
        ...levelWarnings(settings),
        ...capWarnings(Math.max(this.shortfall, shortfall), scenarios),
        ...(allocated?.flatMap(({ notices }) => notices) ?? []),
      ]),
    };
  }
}
