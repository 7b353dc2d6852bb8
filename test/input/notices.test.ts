import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { InputError, PROBLEM_CODES } from "../../src/input/error.js";
import { NOTICE_CODES, warning } from "../../src/input/notice.js";
import { quote, rewordOptions, theOption, TheOption } from "../../src/input/wording.js";

test("docs/notices.md lists every code once, and no other", () => {
  const rows = readFileSync("docs/notices.md", "utf8").matchAll(/^\| `([a-z-]+)`/gm);
  expect([...rows].map(([, code]) => code).sort()).toEqual([...NOTICE_CODES, ...PROBLEM_CODES].sort());
});

test("a shell can put its own words in place of every option", () => {
  const header = quote('pd=PD (%) "new"');
  const message = `${TheOption("lgd")} was not used (sorry). Set ${theOption("columns", header)} or ${theOption("shortRate")}.`;
  expect(rewordOptions(message, (option, value) => `field ${option}[${value ?? ""}]`)).toBe(
    `Field lgd[] was not used (sorry). Set field columns[${header}] or field shortRate[].`,
  );
});

test("a notice or a problem concerns the first option that it names", () => {
  const message = `Set ${theOption("asOf", "2026-12-31")}, or ${theOption("columns")}.`;
  expect(warning("horizon", message).option).toBe("asOf");
  expect(new InputError(message).problems[0].option).toBe("asOf");
  expect(warning("horizon", "No cure.")).not.toHaveProperty("option");
});

test.each([
  "redis://me:hush@db",
  "rediss:/:hu sh@db",
  "redis//:hush@db",
  "reddis://me:hush@db",
  "redis://db?password=hush",
])("no error shows the password of %s", (url) => {
  const error = new InputError([{ file: url, message: `got "${url}".` }]);
  expect(JSON.stringify([error.message, error.problems])).not.toMatch(/hu ?sh/);
});
