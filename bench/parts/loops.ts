// The cost of a scenario, from the time that a run says it spent simulating.

import { risk, type RiskOptions } from "credit-tail";
import seedrandom from "seedrandom";
import { GRUNDKE_OPTIONS, structured } from "../../test/support/paper-books.js";
import { sized, turnsOr } from "../support/arguments.js";
import { type Row, rowsIn, saveExample, withRandomLgd } from "../support/books.js";
import { numpyCost } from "../support/numpy.js";
import { digits, printTable } from "../support/table.js";
import { textbookLoop } from "../support/textbook.js";

const SPELL_SECONDS = sized(0.3, 0.01);
const TURNS = turnsOr(4);
const FEWEST_SCENARIOS = sized(1000, 100);

/** One spell of work, in nanoseconds per obligor and scenario. */
type Spell = () => number | Promise<number>;

/** Each spell takes its length from the one before. Wasm comes first, then JS. */
function kernelSpells(rows: Row[], options: RiskOptions): Spell[] {
  return (["wasm", "js"] as const).map((kernel) => {
    let scenarios = FEWEST_SCENARIOS;
    return async () => {
      const { run, obligors } = await risk(rows, { ...options, kernel, scenarios, threads: 1 });
      const each = run.seconds.simulate / run.scenarios;
      scenarios = Math.max(FEWEST_SCENARIOS, Math.ceil(SPELL_SECONDS / each));
      return (1e9 * each) / obligors;
    };
  });
}

function textbookSpell(rows: Row[]): Spell {
  const scenario = textbookLoop(rows);
  return () => {
    const [start, losses] = [performance.now(), [] as number[]];
    while (performance.now() - start < 1000 * SPELL_SECONDS) losses.push(scenario());
    return ((performance.now() - start) * 1e6) / losses.length / rows.length;
  };
}

/** The best spell of each. They take turns, so that a busy machine hits them alike. */
async function bestOf(spells: Spell[]): Promise<number[]> {
  const best = spells.map(() => Infinity);
  for (let turn = 0; turn < TURNS; turn++)
    for (const [at, spell] of spells.entries()) best[at] = Math.min(best[at], await spell());
  return best;
}

function distinctBonds(): Row[] {
  const random = seedrandom("bonds");
  const below = (limit: number): number => Math.floor(random() * limit);
  return Array.from({ length: 1000 }, () => ({
    rating: ["Aa", "A", "Baa", "Ba", "B"][below(5)],
    instrument: "bond",
    face: Math.exp(11.3 + 3.4 * random()),
    maturity: 2 + below(8),
    coupon: 0.02 + 0.01 * below(5),
    recovery: 0.4,
    asset_correlation: 0.12 + 0.18 * random(),
  }));
}

async function crudeLoops(): Promise<void> {
  const table: string[][] = [];
  for (const name of ["bank", "lumpy"]) {
    const path = saveExample(name);
    const rows = rowsIn(path);
    const spells = [...kernelSpells(rows, { method: "crude" }), textbookSpell(rows), () => numpyCost(path)];
    const [wasm, js, textbook, numpy] = await bestOf(spells);
    table.push([
      name,
      ...[wasm, js, textbook, numpy, numpy / wasm, textbook / wasm].map((cost) => digits(cost)),
    ]);
  }
  printTable(
    "Crude loop, one thread, nanoseconds per obligor and scenario",
    ["Book", "Wasm", "JS", "Textbook JS", "numpy", "numpy / Wasm", "Textbook / Wasm"],
    table,
  );
}

async function everyModel(): Promise<void> {
  const bank = rowsIn(saveExample("bank"));
  const works: [string, Row[], RiskOptions][] = [
    ["bank", bank, {}],
    ["bank, t copula", bank, { copula: "t", df: 5 }],
    ["bank, random LGD", withRandomLgd(bank), {}],
    ["21 factors", structured("21b"), {}],
    ["migration, 1,000 distinct bonds", distinctBonds(), GRUNDKE_OPTIONS],
  ];
  const table: string[][] = [];
  for (const [name, book, options] of works) {
    const rows = sized(book, book.slice(0, 30));
    const costs = [
      await bestOf(kernelSpells(rows, { ...options, method: "crude" })),
      await bestOf(kernelSpells(rows, options)),
    ];
    table.push([name, ...costs.flatMap(([wasm, js]) => [digits(wasm), digits(js), digits(js / wasm, 2)])]);
  }
  printTable(
    "Every model, one thread, nanoseconds per obligor and scenario",
    ["Work", "crude: Wasm", "JS", "JS / Wasm", "auto: Wasm", "JS", "JS / Wasm"],
    table,
  );
}

export async function run(): Promise<void> {
  await crudeLoops();
  await everyModel();
}
