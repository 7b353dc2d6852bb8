// Runs the examples of the manual as they are written.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { workspace } from "../cli/command.js";

const { folder, path, run, write } = workspace();
mkdirSync(path("node_modules"));
symlinkSync(resolve("."), path("node_modules/credit-tail"));

const blocksOf = (page, language) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w+) ?(\S*)\n([^]*?)^```/gm)]
    .filter((match) => match[1] === language)
    .map(([, , name, text]) => ({ name, text }));

/** What each `credit-tail` command of a page prints. */
function runCommands(page) {
  const commands = blocksOf(page, "sh").flatMap(({ text }) => [
    ...text.matchAll(/^(?:npx )?credit-tail ([^#\n]+)/gm),
  ]);
  return commands.map(([, words]) => {
    const { status, stdout, stderr } = run(words.trim());
    expect(status, `${words}: ${stderr}`).toBe(0);
    return stdout;
  });
}

function runProgram({ text }) {
  write("program.mjs", text);
  const { status, stdout, stderr } = spawnSync(process.execPath, ["program.mjs"], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

it("runs the README's commands, which print what it shows", () => {
  const printed = runCommands("README.md").join("");
  const [{ text: shown }] = blocksOf("README.md", "text");
  // The last line holds the time taken.
  expect(printed).toContain(shown.trim().split("\n").slice(0, -1).join("\n"));
  for (const file of ["report.html", "shares.csv", "credit-tail.html"])
    expect(existsSync(path(file))).toBe(true);
});

it("runs the README's program, which prints what its comment says", () => {
  const [program] = blocksOf("README.md", "js");
  expect(runProgram(program).trim()).toBe(program.text.match(/\/\/ (.*)\n$/)[1]);
});

it("runs the library reference's program", () => {
  run("example sectors");
  runProgram(blocksOf("docs/api.md", "js")[0]);
  expect(readFileSync(path("report.html"), "utf8")).toContain("sectors.csv");
});

it("gives the figures of the worked migration example", () => {
  for (const { name, text } of blocksOf("docs/migration.md", "csv")) write(name, text);
  const [printed] = runCommands("docs/migration.md");
  expect(printed).toMatch(/Expected loss +11\.347 [^]*VaR 99% +150\.83 [^]*ES 99% +182\.[^]*Harbour +0 /);
});

it("links only to files that exist", () => {
  const pages = [
    "README.md",
    "CONTRIBUTING.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => join("docs", name)),
  ];
  const links = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
