// Runs the Python and R recipes as they are written, with the built command on the PATH.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, it } from "vitest";
import { CLI, THREE_LOANS, workspace } from "../cli/command.js";

const { folder, path, json, write } = workspace();
symlinkSync(CLI, path("credit-tail"));
const env = { ...process.env, PATH: folder + delimiter + process.env.PATH, LC_ALL: "C.UTF-8" };
const blocks = [...readFileSync("docs/recipes.md", "utf8").matchAll(/^```(\w+)\n([^]*?)^```/gm)];
const works = (program: string, ...words: string[]) => spawnSync(program, words).status === 0;

describe.each([
  {
    language: "python",
    // A Python of the user's own can stand before the one that has Debian's pandas.
    program: ["python3", "/usr/bin/python3"].find((name) => works(name, "-c", "import pandas")),
    refused: "credit_tail(book.assign(pd=[0.02, None, 0.02]))",
    warned: 'credit_tail(book, "--method", "crude", "--scenarios", "2000")',
  },
  {
    language: "r",
    program: ["Rscript"].find((name) => works(name, "-e", "library(jsonlite)")),
    refused: "credit_tail(transform(book, pd = c(0.02, NA, 0.02)))",
    warned: 'x <- credit_tail(book, "--method", "crude", "--scenarios", "2000")',
  },
])("the recipe in $language", ({ language, program, refused, warned }) => {
  // In CI nothing is skipped, so a missing program fails there.
  const skip = !program && process.env.CI !== "true";
  if (skip) console.warn(`Skipping the ${language} recipe: see CONTRIBUTING.md for what it needs.`);
  const place = blocks.findIndex((block) => block[1] === language);

  it.skipIf(skip)("prints what the manual shows, and passes on a warning and a refusal", () => {
    expect(program, `${language} and its package are installed`).toBeDefined();
    write(`recipe.${language}`, [blocks[place][2], warned, refused].join("\n"));
    const { status, stdout, stderr } = spawnSync(program!, [path(`recipe.${language}`)], {
      env,
      encoding: "utf8",
    });
    expect(stdout, stderr).toBe(blocks[place + 1][2]);
    expect(stderr).toMatch(/warning: [^]*row 3, column "pd"/);
    expect(status).toBe(1);
  });
});

it("takes the model file that names its schema", () => {
  write("three.csv", THREE_LOANS);
  write("model.json", blocks.find((block) => block[1] === "json")![2]);
  expect(json("risk three.csv --model model.json --scenarios 256").run.options).toMatchObject({ df: 5 });
});
