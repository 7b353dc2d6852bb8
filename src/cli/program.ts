import { Command } from "commander";
import { parseSettings } from "../input/options.js";
import { VERSION } from "../version.js";
import { checkCommand, compareCommand, riskCommand } from "./commands/analyse.js";
import * as flags from "./flags.js";
import { interruptible } from "./interrupt.js";
import { print, say } from "./terminal.js";

const PORTFOLIO = 'a CSV, TSV, .xlsx or JSON file, or "-" for standard input';

const OVERVIEW = `
To begin:
  credit-tail example
  credit-tail risk loans.csv --by sector --report report.html

Exit status: 0 done, 2 bad input or usage, 1 anything else.`;

const RISK_HELP = `
The portfolio has a row for each loan, with columns ead, pd and lgd, or their usual
synonyms. "credit-tail check" shows how a file is read.

Examples:
  credit-tail risk loans.csv --level 99 --level 99.9
  credit-tail risk loans.csv --copula t --df 5 --threshold 2e8
  credit-tail risk loans.xlsx --by sector --contributions shares.xlsx --report report.html`;

const WHAT_IF_HELP = `
The cases are a JSON object by name. Each holds any of portfolio, only, remove, adjust,
add and options, which apply in that order:
  { "sell Energy": { "remove": { "sector": "Energy" } },
    "downturn": { "adjust": [{ "notches": 1, "set": { "lgd": 0.6 } }] } }

Examples:
  credit-tail what-if loans.csv --add deal.csv
  credit-tail what-if loans.csv --each sector
  credit-tail what-if loans.csv cases.json --report changes.html`;

const BASEL_HELP = `
Besides ead, pd and lgd, the portfolio may have the columns asset_class (corporate, sme,
financial, sovereign, mortgage, revolving or retail), maturity and turnover.

Example:
  credit-tail basel loans.csv --by asset_class --contributions capital.xlsx --report bridge.html`;

function addAnalyses(program: Command): void {
  const command = (name: string, description: string) =>
    program.command(name).description(description).argument("<portfolio>", PORTFOLIO);
  const input = {
    Model: flags.MODEL,
    "Rating migration": flags.MIGRATION,
    "Reading the portfolio": flags.READING,
  };
  const study = { "Published methods, for study": flags.STUDY };

  flags
    .addFlags(command("risk", "estimate VaR, expected shortfall and contributions, with their errors"), {
      Results: [
        ...flags.FIGURES,
        flags.TRANCHE,
        ...flags.CONTRIBUTIONS,
        flags.EXPORT,
        flags.REPORT,
        flags.JSON_OUTPUT,
      ],
      ...input,
      Simulation: [...flags.PRECISION, ...flags.SIMULATION],
      ...study,
    })
    .addHelpText("after", RISK_HELP)
    .action(riskCommand);
  flags
    .addFlags(command("what-if", "show what a deal, a sale, a downgrade or another model changes"), {
      Cases: flags.CASES,
      Results: [...flags.FIGURES, flags.TRANCHE, ...flags.CASE_SHARES, flags.REPORT, flags.JSON_OUTPUT],
      ...input,
      Simulation: [...flags.PRECISION, ...flags.SIMULATION],
      ...study,
    })
    .argument("[cases]", "a JSON file of cases")
    .addHelpText("after", WHAT_IF_HELP)
    .action(async (path, cases, given) =>
      (await import("./commands/what-if.js")).whatIfCommand(path, cases, given),
    );
  flags
    .addFlags(command("basel", "give IRB capital, and the bridge from it to your model's economic capital"), {
      Results: [...flags.CAPITAL, flags.REPORT, flags.JSON_OUTPUT],
      Model: flags.MODEL.filter(([name]) => !/^--(?:horizon|shorts)/.test(name)),
      "Reading the portfolio": flags.READING,
      Simulation: [...flags.PRECISION, ...flags.SIMULATION],
    })
    .addHelpText("after", BASEL_HELP)
    .action(async (path, given) => (await import("./commands/basel.js")).baselCommand(path, given));
  flags
    .addFlags(command("check", "show how the files are read, with totals and concentration"), {
      Results: [flags.JSON_OUTPUT],
      ...input,
    })
    .action(checkCommand);
  flags
    .addFlags(command("compare", "set sampling methods or allocations side by side over repeated seeds"), {
      Results: [...flags.FIGURES, ...flags.REPEATS, flags.REPORT, flags.JSON_OUTPUT],
      ...input,
      Simulation: flags.SIMULATION,
      ...study,
    })
    .action(compareCommand);
}

/** These load their code only when they run, so that `risk` starts quickly. */
function addTools(program: Command): void {
  program
    .command("example")
    .description("write a sample portfolio, and print the command that runs it")
    .argument("[name]", "loans, sectors, what-if, basel, treasury, trading, bonds, lumpy or bank", "loans")
    .option("--dir <folder>", "where to write it", ".")
    .option("--force", "replace other files of the same names")
    .action(async (name, options) => (await import("./commands/example.js")).exampleCommand(name, options));
  program
    .command("app")
    .description("write a web page that does the same in a browser, offline")
    .argument("[file]", "where to write it", "credit-tail.html")
    .action(async (path) => (await import("./commands/app.js")).appCommand(path));
  program
    .command("worker")
    .description("take blocks of scenarios from a Redis queue, until stopped")
    .requiredOption("--queue <url>", "a redis:// or rediss:// URL")
    .option("--threads <n>", "(default: every core)")
    .action(async (options) => {
      const { threads } = parseSettings(options);
      const { serveQueue } = await import("../run/queue/worker.js");
      await interruptible((signal) => serveQueue({ url: options.queue, threads, signal, log: say }));
    });
}

/** Adds the cure for two common slips to Commander's message. */
function withCure(message: string): string {
  const file = /unknown command '(.+\.\w+)'/.exec(message)?.[1];
  if (file) return `${message}To run that file: credit-tail risk ${file}`;
  return message.includes("argument 'portfolio'")
    ? `${message}Put the portfolio's file before the options.`
    : message;
}

export function createProgram(): Command {
  const program = new Command("credit-tail")
    .description("Credit portfolio VaR, expected shortfall and risk contributions, by importance sampling.")
    .version(VERSION)
    .addHelpText("after", OVERVIEW)
    .showHelpAfterError("Add --help to see the options.")
    .configureOutput({
      writeOut: (text) => void print([text]),
      outputError: (message) => withCure(message).trimEnd().split("\n").forEach(say),
    })
    .exitOverride();
  addAnalyses(program);
  addTools(program);
  return program;
}
