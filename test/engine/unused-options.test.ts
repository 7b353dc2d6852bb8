import { expect, it } from "vitest";
import { compare, risk } from "../../src/index.js";
import { KINDS } from "../support/books.js";

const { rows } = KINDS["distinct loans"];
const QUICK = { scenarios: 1000, threads: 1 };

const unusedIn = ({ notices }) =>
  notices.filter(({ code }) => code === "unused-option").map(({ option }) => option);

it.each([
  ["shift", -2, { method: "shift" }, { method: "crude" }],
  ["theta", "linear", { method: "two-step" }, {}],
  ["parameterisation", 25, { method: "mixture" }, { method: "two-step" }],
  ["residualDf", 4, { allocation: "regression", contributions: true }, { contributions: true }],
])("gives a notice for %s only where it does not apply", async (option, value, applies, other) => {
  const run = (options) => risk(rows, { ...QUICK, ...options });
  expect(unusedIn(await run({ ...applies, [option]: value }))).toEqual([]);
  const noticed = await run({ ...other, [option]: value });
  expect(unusedIn(noticed)).toEqual([option]);
  expect(noticed.levels).toEqual((await run(other)).levels);
});

it("gives it in a comparison only if none of the methods takes the option", async () => {
  const run = (methods) => compare(rows, { ...QUICK, runs: 2, theta: "linear", methods });
  expect(unusedIn(await run(["two-step"]))).toEqual([]);
  expect(unusedIn(await run(["twist"]))).toEqual(["theta"]);
});
