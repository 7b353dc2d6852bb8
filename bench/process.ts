// Whole processes of the built command, from start to exit.

import { bank } from "../src/examples/benchmarks.js";
import { loans } from "../src/examples/loans.js";
import type { Result } from "../src/index.js";
import { COMMAND, digits, median, numpyCost, save, timeNode } from "./support.js";
import { printTable } from "./table.js";

const PRECISION = 0.001;
const CRUDE_SAMPLE = 1_000_000;

function timeRisk(path: string, flags: string): { seconds: number; result: Result } {
  const { seconds, stdout } = timeNode([COMMAND, "risk", path, "--json", ...flags.split(" ")]);
  return { seconds, result: JSON.parse(stdout) };
}

export async function benchAccuracy(): Promise<void> {
  const names = 10_000;
  const path = save(bank(names), "bank-10000");
  const runs = [1, 2, 3, 4, 5, 6, 7].map((seed) =>
    timeRisk(path, `--precision ${PRECISION} --threads 1 --seed ${seed}`),
  );
  const seconds = median(runs.map((run) => run.seconds));
  // Every crude loop has the same variance, so our own quick one measures how many scenarios numpy would need.
  const [crude] = timeRisk(path, `--method crude --scenarios ${CRUDE_SAMPLE}`).result.levels;
  const needed =
    CRUDE_SAMPLE * (Math.max(crude.var.se / crude.var.value, crude.es.se / crude.es.value) / PRECISION) ** 2;
  const cost = median(runs.map(() => numpyCost(path)));
  const numpySeconds = (cost * names * needed) / 1e9;
  const byDefault = timeRisk(path, "--seed 1");
  printTable(
    "99.9% VaR and ES of a 10,000-name bank, whole process",
    ["Run", "Scenarios", "Seconds", "Times numpy"],
    [
      [
        "crude numpy to 0.1%, by the square-root law",
        digits(needed, 2),
        digits(numpySeconds, 2),
        numpySeconds ? "1" : "–",
      ],
      [
        "auto to 0.1%, one thread, median of 7",
        digits(median(runs.map(({ result }) => result.run.scenarios))),
        digits(seconds, 2),
        digits(numpySeconds / seconds, 2),
      ],
      [
        "auto with no options, all cores",
        digits(byDefault.result.run.scenarios),
        digits(byDefault.seconds, 2),
        "",
      ],
    ],
  );
}

/** Preloaded into the empty process too, so that both pay for it. */
const STOP_AT_KERNEL = "bench/stop-at-kernel.cjs";

export async function benchStartUp(): Promise<void> {
  const { portfolio } = loans();
  const firstRows = { ...portfolio, text: portfolio.text.split("\n").slice(0, 101).join("\n") };
  const [plain, path] = [save({ portfolio: firstRows, by: [] }, "loans-100"), save(bank(100), "bank-100")];
  const commands: [string, string[]][] = [
    ["empty node", ["--require", `./${STOP_AT_KERNEL}`, "bench/empty.cjs"]],
    [
      "to the first scenario: 100 names, one factor",
      ["--require", `./${STOP_AT_KERNEL}`, COMMAND, "risk", plain],
    ],
    [
      "to the first scenario: 100 names, 11 factors",
      ["--require", `./${STOP_AT_KERNEL}`, COMMAND, "risk", path],
    ],
  ];
  const turns = Array.from({ length: 21 }, () => commands.map(([, args]) => timeNode(args).seconds));
  const seconds = commands.map((_, at) => median(turns.map((turn) => turn[at])));
  printTable(
    "Start-up, median of 21",
    ["Process", "Milliseconds", "Times empty node"],
    commands.map(([name], at) => [name, digits(1000 * seconds[at]), digits(seconds[at] / seconds[0], 2)]),
  );
}

export async function benchScale(): Promise<void> {
  const peak = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  const rows = [10_000, 100_000, 1_000_000].map((names) => {
    const flags = ["--scenarios", "10000", "--contributions", "build/bench/contributions.csv"];
    const { seconds, stderr } = timeNode([
      "--import",
      peak,
      COMMAND,
      "risk",
      save(bank(names), `bank-${names}`),
      ...flags,
    ]);
    return { names, seconds, mebibytes: Number(stderr.trim().split("\n").pop()) / 1024 };
  });
  printTable(
    "10,000 scenarios with contributions written to a file, all cores, whole process",
    ["Names", "Seconds", "Times the row above", "Peak MiB"],
    rows.map(({ names, seconds, mebibytes }, at) => [
      digits(names),
      digits(seconds),
      digits(at ? seconds / rows[at - 1].seconds : NaN),
      digits(mebibytes),
    ]),
  );
}
