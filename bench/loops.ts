import seedrandom from "seedrandom";
import { BlockRunner } from "../src/block/runner.js";
import { planRun } from "../src/engine/planning.js";
import { prepareSubject } from "../src/engine/subject.js";
import { fittedGrid } from "../src/estimate/grid.js";
import { bank, lumpy } from "../src/examples/benchmarks.js";
import { Draws } from "../src/examples/example.js";
import { type PortfolioInput, readPortfolio, type RiskOptions } from "../src/index.js";
import { parseSettings } from "../src/input/options.js";
import { normalCdf } from "../src/math/normal.js";
import { distanceTo, type Model } from "../src/model/model.js";
import { unpool } from "../src/model/unpool.js";
import { GRUNDKE_OPTIONS, structured } from "../test/support/paper-books.js";
import { digits, numpyCost, save } from "./support.js";
import { printTable } from "./table.js";

const BLOCK = 512;

/** One spell of work, in nanoseconds per obligor and scenario. */
type Spell = () => number;

function spellOf(obligorScenarios: number, work: (turn: number) => void): Spell {
  return () => {
    const start = performance.now();
    let turns = 0;
    while (performance.now() - start < 150) work(turns++);
    return ((performance.now() - start) * 1e6) / turns / obligorScenarios;
  };
}

/** The best spell of each. They take turns, so that a busy machine hits them alike. */
function bestOf(spells: Spell[], turns: number): number[] {
  const costs = Array.from({ length: turns }, () => spells.map((spell) => spell()));
  return spells.map((_, at) => Math.min(...costs.map((turn) => turn[at])));
}

/** Whole blocks, as a run has them: factors, kernel, weights and tally. Wasm comes first, then JS. */
async function blockSpells(
  input: PortfolioInput,
  options: RiskOptions,
): Promise<{ spells: Spell[]; model: Model }> {
  const settings = parseSettings(options);
  const subject = await prepareSubject(input, options, settings);
  const { job, rough } = await planRun(subject, settings, "wasm");
  const pass = { kind: "tally", grid: fittedGrid(rough, subject.range, settings) } as const;
  const spells = (["wasm", "js"] as const).map((kernel) => {
    const runner = new BlockRunner({ ...job, kernel });
    return spellOf(BLOCK * subject.totals.obligors, (turn) =>
      runner.run(pass, { name: `${turn}`, size: BLOCK }),
    );
  });
  return { spells, model: job.model };
}

/** The loop of the textbooks: seedrandom and erfc for every obligor. */
function textbookSpell(pooled: Model): Spell {
  const { model } = unpool(pooled);
  const random = seedrandom("textbook");
  const losses: number[] = [];
  return spellOf(model.cohorts, (turn) => {
    let total = 0;
    const factors = model.factors.map(
      () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random()),
    );
    for (let obligor = 0; obligor < model.cohorts; obligor++) {
      if (random() < normalCdf(distanceTo(model, obligor, 0, factors, 0)))
        total += model.positions.size[obligor];
    }
    losses[turn] = total;
  });
}

function distinctBonds(): object[] {
  const draws = new Draws("bonds");
  return Array.from({ length: 1000 }, () => ({
    rating: ["Aa", "A", "Baa", "Ba", "B"][draws.below(5)],
    instrument: "bond",
    face: draws.logNormal(13, 1),
    maturity: 2 + draws.below(8),
    coupon: 0.02 + 0.01 * draws.below(5),
    recovery: 0.4,
    asset_correlation: draws.between(0.12, 0.3),
  }));
}

export async function benchLoops(): Promise<void> {
  const crude: (string | number)[][] = [];
  for (const [name, example] of [
    ["bank", bank()],
    ["lumpy", lumpy()],
  ] as const) {
    const { spells, model } = await blockSpells(await readPortfolio(example.portfolio.text), {
      method: "crude",
    });
    const path = save(example, name);
    const [wasm, js, textbook, numpy] = bestOf([...spells, textbookSpell(model), () => numpyCost(path)], 12);
    crude.push([
      name,
      ...[wasm, js, textbook, numpy, numpy / wasm, textbook / wasm].map((value) => digits(value)),
    ]);
  }
  printTable(
    "Crude loop, one thread, nanoseconds per obligor and scenario",
    ["Book", "Wasm", "JS", "Textbook JS", "numpy", "numpy / Wasm", "Textbook / Wasm"],
    crude,
  );

  const { text } = bank().portfolio;
  const loans = await readPortfolio(text);
  const works: [string, PortfolioInput, RiskOptions][] = [
    ["bank", loans, {}],
    ["bank, t copula", loans, { copula: "t", df: 5 }],
    [
      "bank, random LGD",
      await readPortfolio(
        text.replace(/\n/g, (_, at) => (at === text.indexOf("\n") ? ",lgd_sd\n" : ",0.2\n")),
      ),
      {},
    ],
    ["21 factors", structured("21b"), {}],
    ["migration, 1,000 distinct bonds", distinctBonds(), GRUNDKE_OPTIONS],
  ];
  const rows: string[][] = [];
  for (const [name, input, options] of works) {
    const costs = [
      bestOf((await blockSpells(input, { ...options, method: "crude" })).spells, 8),
      bestOf((await blockSpells(input, options)).spells, 8),
    ];
    rows.push([name, ...costs.flatMap(([wasm, js]) => [digits(wasm), digits(js), digits(js / wasm, 2)])]);
  }
  printTable(
    "Every model, one thread, nanoseconds per obligor and scenario",
    ["Work", "crude: Wasm", "JS", "JS / Wasm", "auto: Wasm", "JS", "JS / Wasm"],
    rows,
  );
}
