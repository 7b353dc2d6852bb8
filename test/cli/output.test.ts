import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, linkSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, it } from "vitest";
import { writeWhole } from "../../src/cli/output.js";
import { CLI, NODE, THREE_LOANS, workspace } from "./command.js";

const { folder, path, run, write } = workspace();
const read = (name: string) => readFileSync(path(name), "utf8");
const ENDLESS = "--method crude --scenarios 1e10";
write("three.csv", THREE_LOANS);
symlinkSync(path("three.csv"), path("soft.csv"));
linkSync(path("three.csv"), path("hard.csv"));

it("writes contributions with their labels, and a report", () => {
  expect(
    run("risk three.csv --level 99 --scenarios 8192 --contributions shares.csv --report report.html").status,
  ).toBe(0);
  const [header, ...rows] = read("shares.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.map((row) => row.slice(0, 2).join())).toEqual(["A,North", "'=B,North", "C,South"]);
  expect(rows.reduce((sum, row) => sum + Number(row[header.indexOf("var")]), 0)).toBeCloseTo(100, 6);
  expect(read("report.html")).toContain("Largest contributors at 99%");
});

it.each([
  ["--contributions ./three.csv", "an input"],
  ["--contributions soft.csv", "an input"],
  ["--report hard.csv", "an input"],
  ["--report nowhere/report.html", "no such file or folder"],
  ["--report .", "a folder"],
  ["--report same.csv --contributions same.csv", "two outputs"],
])("refuses %s before the run", (flags, reason) => {
  const { status, stderr } = run(`risk three.csv ${ENDLESS} ${flags}`);
  expect(status).toBe(2);
  expect(stderr).toContain(reason);
  expect(read("three.csv")).toBe(THREE_LOANS);
});

it("keeps the old file when writing fails, and its permissions when it succeeds", async () => {
  write("kept.csv", "old");
  chmodSync(path("kept.csv"), 0o600);
  const before = readdirSync(folder);
  function* failing() {
    yield "half";
    throw new Error("no more");
  }
  await expect(writeWhole(path("kept.csv"), failing())).rejects.toThrow("no more");
  expect([read("kept.csv"), readdirSync(folder)]).toEqual(["old", before]);
  await writeWhole(path("kept.csv"), ["new"]);
  expect([read("kept.csv"), statSync(path("kept.csv")).mode & 0o777]).toEqual(["new", 0o600]);
});

it("shows progress in a terminal, and stops on Ctrl-C without leaving a file", async () => {
  write("terminal.cjs", "process.stderr.isTTY = true; process.stderr.columns = 80;");
  const before = readdirSync(folder);
  const words = `risk three.csv ${ENDLESS} --report never.html`.split(" ");
  const child = spawn(NODE, ["-r", path("terminal.cjs"), CLI, ...words], {
    cwd: folder,
    env: { TERM: "xterm" },
  });
  let shown = "";
  child.stderr.on("data", (text) => /Simulating/.test((shown += text)) && child.kill("SIGINT"));
  expect(await once(child, "close")).toEqual([null, "SIGINT"]);
  expect(shown).toContain("of 10,000,000,000 scenarios");
  expect(readdirSync(folder)).toEqual(before);
});
