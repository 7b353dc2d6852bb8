// The default allocation. It rides on the run's own scenarios, in which the kernel gives each obligor its
// conditional expected loss.

import type { AttributionRequest } from "../block/attribution.js";
import type { Grid } from "../block/tally.js";
import type { Distribution } from "../estimate/distribution.js";
import { type Level, valueAtRisk } from "../estimate/level.js";
import { warning } from "../input/notice.js";
import { clamp, sum } from "../math/vector.js";
import { scenarioCost } from "../plan/cost.js";
import { BATCHES } from "../run/schedule.js";
import type { Rider } from "../run/simulation.js";
import { PRECISION, scenariosToAdd, shortfallOf } from "../run/stopping.js";
import type { Allocated, Allocation, Context } from "./allocation.js";
import { cellsFit, edgesOf, holds, type LevelCells, placeCells, tailError } from "./cells.js";
import { certainLosses, isAllTail, sharesOfExpectedLoss, withCertain } from "./certain.js";
import { doubtsAbout } from "./doubts.js";
import { interestOf, shareThatReach } from "./interest.js";
import { CellSums, errorsOf, sizesOf, together, unfolded } from "./linear.js";
import { type Certain, LevelSums } from "./shares.js";
import { bandsAround, boundaryErrors, chooseWindow } from "./smoothing.js";

/** The rows' errors add up to this many times the precision of the ES itself: 0.5% by default. */
const SHARES_PER_TOTAL = 5;
/** Cells are placed once the tail probability is known this well, or the run is this near its end. */
const READY = { tailError: 0.02, shortfall: 2 };
/** In nanoseconds. Where a scenario costs more, even the first round is too dear to go without attribution. */
const DEAR = 2e5;
/** More scenarios may do nothing for a large error at the tail's edge. So it gets only short rounds, while the run is short. */
const BOUNDARY = { shortfall: 1.3, nanoseconds: 2e8 };
/** More groups make the errors surer, and each holds a number for every cell and position. */
const GROUPS = { least: 8, numbers: 2 ** 20 };

interface Placed {
  /** By level; absent where it needs no simulation. */
  cells: (LevelCells | undefined)[];
  edges: Float64Array;
  guide: Distribution;
  sums: CellSums;
  /** The blocks before this one have not been attributed. */
  firstBlock: number;
  request?: { grid: Grid; attribution: AttributionRequest };
}

export class Conditional implements Allocation {
  shortfall = 0;
  private placed?: Placed;
  private readonly certain: Certain;
  private readonly precision: number;
  private readonly scale: number;

  constructor(private readonly context: Context) {
    this.certain = certainLosses(context);
    this.precision = SHARES_PER_TOTAL * (context.settings.precision ?? PRECISION.loss);
    this.scale = 1 / (1 - context.settings.levels[0]) / (context.simulation.setup.range.total || 1);
  }

  get rider(): Rider | undefined {
    const { placed } = this;
    if (!placed || placed.edges.length === 0) return undefined;
    return {
      wanted: (grid) => ({ attribution: this.requestFor(placed, grid) }),
      take: ({ attribution }, { batch }) => placed.sums.add(batch, attribution!),
    };
  }

  private requestFor(placed: Placed, grid: Grid): AttributionRequest {
    if (placed.request?.grid === grid) return placed.request.attribution;
    const { range, levels, plan } = this.context.simulation.setup;
    const reaching = shareThatReach(this.context.model, range, plan.summing?.cohorts ?? []);
    const aimed = placed.cells.flatMap((cells, at) => (cells ? [{ level: levels[at], cells }] : []));
    const attribution = {
      edges: placed.edges,
      ...interestOf(placed.guide, grid, aimed, reaching, range),
      scale: this.scale,
    };
    placed.request = { grid, attribution };
    return attribution;
  }

  private place(): void {
    const { model, simulation, settings } = this.context;
    const { distribution: guide, setup, blocks } = simulation;
    const cells = setup.levels.map((level) =>
      isAllTail(this.context, valueAtRisk(guide, setup.range, level), this.certain)
        ? undefined
        : placeCells(guide, setup.range, level),
    );
    const edges = edgesOf(cells.filter((each) => each !== undefined));
    const room = 2 ** Math.floor(Math.log2(GROUPS.numbers / (edges.length * model.positions)));
    const groups = Math.min(
      clamp(room, GROUPS.least, BATCHES),
      settings.scenarios ?? settings.maxScenarios ?? BATCHES,
    );
    this.placed = {
      cells,
      edges,
      guide,
      sums: new CellSums(edges.length, model.positions, groups, this.scale),
      firstBlock: blocks.length,
    };
  }

  private fits({ cells }: Placed): boolean {
    const { distribution, levels, setup } = this.context.simulation;
    return levels.every(
      ({ level, var: atRisk }, at) =>
        isAllTail(this.context, atRisk, this.certain) ||
        (cells[at] && cellsFit(cells[at], distribution, setup.range, level, atRisk.value)),
    );
  }

  private sumsAt(figures: Level): LevelSums {
    return new LevelSums(
      this.placed!.sums,
      this.placed!.edges,
      figures,
      this.context.simulation.distribution,
      this.certain,
    );
  }

  /** What each position loses at the VaR, steadily enough to linearise the ES shares with. */
  private roughlyAtVar(level: LevelSums, cells: LevelCells): Float64Array {
    const { value } = level.figures.var;
    const bands = bandsAround(level.edges, cells, value);
    const band = cells.atoms.some((atom) => holds(atom, value))
      ? bands[0]
      : bands[Math.max(0, bands.length - 2)];
    return level.varShares(band)?.value ?? new Float64Array(this.context.model.positions);
  }

  private shortfallAt(figures: Level, cells: LevelCells | undefined, isShort = false): number {
    if (!cells || isAllTail(this.context, figures.var, this.certain)) return 0;
    const level = this.sumsAt(figures);
    const { shares } = level.esShares(this.roughlyAtVar(level, cells));
    const size = sum(sizesOf(shares.value)) + sum([...this.certain.values()]);
    const [errors] = errorsOf(shares, level.sums.groupCount, [unfolded]);
    const [boundary] = boundaryErrors(level, cells, [unfolded], sum(errors));
    const [own, all] = [errors, together(errors, boundary)].map((each) =>
      shortfallOf(sum(each), size, this.precision),
    );
    if (isShort) return Math.max(own, Math.min(all, BOUNDARY.shortfall));
    return sum(boundary) < (this.precision * size) / 2 ? all : own;
  }

  review(shortfall: number): number {
    const { model, simulation } = this.context;
    const { distribution, setup, blocks } = simulation;
    const isKnown = setup.levels.every((level) => tailError(distribution, level) <= READY.tailError);
    const isReady =
      blocks.length > 0
        ? isKnown || shortfall <= READY.shortfall
        : isKnown && scenarioCost(model, setup.plan) > DEAR;
    if (this.placed && !this.fits(this.placed)) this.placed = undefined;
    if (!this.placed && isReady) this.place();
    const { placed } = this;
    const seen = placed?.sums.scenarios ?? 0;
    if (seen === 0)
      return placed?.edges.length === 0
        ? (this.shortfall = 0)
        : Math.max(1, distribution.total.scenarios / 2);
    const isShort = distribution.total.scenarios * scenarioCost(model, setup.plan) <= BOUNDARY.nanoseconds;
    this.shortfall = Math.max(
      ...simulation.levels.map((figures, at) => this.shortfallAt(figures, placed!.cells[at], isShort)),
    );
    return scenariosToAdd(this.shortfall, seen);
  }

  private allocate(figures: Level, cells: LevelCells): Allocated {
    const { context, certain } = this;
    const level = this.sumsAt(figures);
    const groups = level.sums.groupCount;
    const foldings = [unfolded, ...context.segmentations];
    const atVar = this.roughlyAtVar(level, cells);
    const { raw, shares: inTail } = level.esShares(atVar);
    const es = foldings.map((fold) => fold(inTail.value));
    const sampling = errorsOf(inTail, groups, foldings);
    const boundary = boundaryErrors(level, cells, foldings, sum(sampling[0]));
    const esErrors = sampling.map((errors, which) => together(errors, boundary[which]));
    // With no outcome near the VaR, its shares can only follow those of the ES.
    const found = chooseWindow(level, cells, foldings, this.precision, sum(esErrors[0]));
    const scaled = es.map((values) =>
      values.map((value) => (value * figures.var.value) / (figures.es.value || 1)),
    );
    const window = found ?? {
      band: [figures.var.value, figures.es.value],
      values: scaled,
      errors: scaled.map(sizesOf),
    };
    const [varValues, esValues] = [window.values, es].map((values) => withCertain(values, context, certain));
    const shares = foldings.map((_, at) => ({
      var: varValues[at],
      varError: window.errors[at],
      es: esValues[at],
      esError: esErrors[at],
    }));
    const unreached = warning(
      "contributions-doubtful",
      "No scenario came near the VaR, so do not trust its contributions. Run more scenarios.",
    );
    const notices = found ? doubtsAbout(shares[0], raw, level.shortfall) : [unreached];
    return {
      window: { low: window.band[0], high: Math.min(window.band[1], context.simulation.setup.range.most) },
      shares,
      groups,
      notices,
    };
  }

  async finish(): Promise<Allocated[]> {
    const { simulation, settings } = this.context;
    if (!this.placed || !this.fits(this.placed)) this.place();
    const { cells, firstBlock, sums } = this.placed!;
    // A run that may not go on makes the most of the scenarios that it has.
    if (this.rider && (settings.scenarios || sums.scenarios === 0 || this.shortfall > 1)) {
      const { rider } = this;
      const blocks = simulation.blocks.slice(0, firstBlock);
      const total = sum(blocks.map(({ size }) => size));
      let done = 0;
      await simulation.replay(blocks, {
        ...rider,
        take(result, block) {
          rider.take(result, block);
          settings.onProgress?.({ stage: "contributions", done: (done += block.size), total });
        },
      });
      this.shortfall = Math.max(
        ...simulation.levels.map((figures, at) => this.shortfallAt(figures, cells[at])),
      );
    }
    const total = simulation.distribution.total.scenarios;
    settings.onProgress?.({ stage: "contributions", done: total, total });
    return simulation.levels.map((figures, at) =>
      isAllTail(this.context, figures.var, this.certain)
        ? sharesOfExpectedLoss(this.context, figures.level, this.certain)
        : this.allocate(figures, cells[at]!),
    );
  }
}
