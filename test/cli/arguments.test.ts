import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { row, workbook } from "../read/workbooks.js";
import { THREE_LOANS, workspace } from "./command.js";

const { folder, run, json, write } = workspace();
write("loans.csv", THREE_LOANS);
const sheets = {
  Loans: row(["ead", "rating", "lgd"]) + row([100, "B", 0.5]),
  "PD scale": row(["rating", "pd"]) + row(["B", 0.04]),
};
write("book.xlsx", Buffer.from(workbook(sheets)));

test("a sheet is named after its workbook, in an argument, a flag or a model file", () => {
  write("model.json", JSON.stringify({ pdTable: "book.xlsx#PD scale" }));
  expect(json(["check", "book.xlsx#Loans", "--pd-table", "book.xlsx#2"]).expectedLoss).toBeCloseTo(2, 9);
  expect(json("check book.xlsx#Loans --model model.json --name Q4").expectedLoss).toBeCloseTo(2, 9);
});

test("a workbook whose sheet is read is not written over", () => {
  expect(run("risk book.xlsx#Loans --contributions book.xlsx").stderr).toMatch(/input of this run/);
});

// Nothing listens or connects: each is refused before any use.
const URL = "redis://me:hush,hush=hush@127.0.0.1:1";

test.each([
  `risk ${URL}`,
  `app ${URL}`,
  `risk loans.csv --name ${URL}`,
  `compare loans.csv --methods=${URL}`,
  "risk loans.csv --model secret.json",
])("%s is refused without its password", (words) => {
  write("secret.json", JSON.stringify({ seed: URL, column: URL, pdTable: URL }));
  const before = readdirSync(folder);
  const { status, stdout, stderr } = run(words);
  expect([status, stdout, readdirSync(folder)]).toEqual([2, "", before]);
  expect(stderr).toMatch(/--queue/);
  expect(stderr).not.toMatch(/hush/);
});
