// Runs the examples of the manual as they are written.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { blocksOf, checkShown, reader } from "./manual.js";

const { path, run, follow } = reader();
/** The pages that have a test of their own. */
const APART = ["api.md", "migration.md", "parallel.md", "recipes.md"];
const PAGES = readdirSync("docs").filter((name) => name.endsWith(".md"));

it("runs the README's commands and program, which print what it shows", () => {
  follow("README.md");
  const { text: shown } = blocksOf("README.md").find(({ language }) => language === "text");
  // The last line holds the time taken.
  checkShown("README.md", shown.replace(/.*\n$/, ""), run("risk loans.csv").stdout);
  for (const file of ["report.html", "shares.csv", "credit-tail.html"])
    expect(existsSync(path(file))).toBe(true);
});

const hasCommands = (name) =>
  blocksOf(join("docs", name)).some(
    ({ language, text }) => language === "sh" && /^(?:npx )?credit-tail /m.test(text),
  );

it.each(PAGES.filter((name) => !APART.includes(name) && hasCommands(name)))(
  "runs the examples of %s",
  (name) => {
    run("example");
    expect(follow(join("docs", name))).not.toBe("");
  },
);

it("runs the library reference's programs", () => {
  run("example sectors");
  follow("docs/api.md");
  expect(readFileSync(path("report.html"), "utf8")).toContain("sectors.csv");
});

it("gives the figures of the worked migration example", () => {
  expect(follow("docs/migration.md")).toMatch(
    /Expected loss +11\.347 [^]*VaR 99% +150\.83 [^]*ES 99% +182\.[^]*Harbour +300 +54\.5% +0 /,
  );
});

it("links only to files that exist", () => {
  const pages = ["README.md", "CONTRIBUTING.md", ...PAGES.map((name) => join("docs", name))];
  const links = pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!https:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    ),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((link) => !existsSync(link))).toEqual([]);
});
