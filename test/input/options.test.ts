import { expect, test } from "vitest";
import {
  parseCompareSettings,
  parseModelFile,
  parseSettings,
  type RiskOptions,
} from "../../src/input/options.js";
import { refusal } from "../book/helpers.js";

test("fills in defaults, and leaves the book's options out", () => {
  expect(parseSettings({ lgd: 0.4, df: undefined })).toEqual({
    levels: [0.999],
    thresholds: [],
    tranches: [],
    lgdModel: "independent",
    contributions: false,
    by: [],
    method: "auto",
    allocation: "conditional",
    seed: 1,
    kernel: "wasm",
    copula: "gaussian",
  });
  expect(parseCompareSettings({ methods: ["crude"] })).toMatchObject({ runs: 20, methods: ["crude"] });
});

test("every spelling of a level is the same double", () => {
  expect(parseSettings({ levels: [0.999, 99.9, "99.9%", "0.999"] }).levels).toEqual(Array(4).fill(0.999));
});

test("thresholds alone need no level, but contributions do", () => {
  expect(parseSettings({ thresholds: [5] }).levels).toEqual([]);
  expect(parseSettings({ thresholds: [5], by: ["sector"] })).toMatchObject({
    levels: [0.999],
    contributions: true,
  });
});

test("stresses and tranches come out in one form, which is taken as input again", () => {
  const settings = parseSettings({
    stress: ["Oil & Gas = −2.33", "Retail=worst 1%"],
    tranche: ["0-3%", "3%-6%", "10-100%", "1e-3-2.5e6", [5, 7], { attachment: "1%", detachment: "2%" }],
  });
  expect(settings.stress).toEqual({ "Oil & Gas": -2.33, Retail: { worst: 0.01 } });
  expect(settings.tranches.map(Object.values)).toEqual([
    [0, 0.03, "share"],
    [0.03, 0.06, "share"],
    [0.1, 1, "share"],
    [0.001, 2.5e6, "amount"],
    [5, 7, "amount"],
    [0.01, 0.02, "share"],
  ]);
  expect(settings.levels).toEqual([0.999]);
  expect(parseSettings(settings)).toEqual(settings);
  expect(parseSettings(parseModelFile(JSON.stringify(settings), "m.json") as RiskOptions)).toEqual(settings);
  expect(parseSettings({ stress: {} })).not.toHaveProperty("stress");
});

test("a seed is the same as text and as a number", () => {
  expect([parseSettings({ seed: "7" }).seed, parseSettings({ seed: "q4" }).seed]).toEqual([7, "q4"]);
});

test.each<[object, RegExp]>([
  [{ levels: [1] }, /the levels option \(--level\): expected a level.*got 1/],
  [{ levels: ["100%"] }, /got "100%"/],
  [{ scenarios: 1e11 }, /from 2 to 10,000,000,000/],
  [{ scenarios: 2.5 }, /whole number/],
  [{ scenarios: 10, precision: 0.01 }, /exclude each other/],
  [{ copula: "t" }, /--df/],
  [{ df: 4 }, /only to the t copula/],
  [{ lgd: 45 }, /0.45 or 45%/],
  [{ scenarious: 10 }, /Did you mean "scenarios"/],
  [{ stress: ["Energy=-2", "energy=-1"] }, /named twice, got "energy=-1"/],
  [{ stress: { A: { worst: 0.01 }, B: "worst 5%" } }, /"B" in the stress option.*only one factor/],
  [{ stress: "Energy" }, /Energy=-2.33.*got "Energy"/],
  [{ stress: "Energy=1%" }, /worst 1%/],
  [{ stress: { Energy: { worst: 5 } } }, /below 100%.*got {"worst":5}/],
  [{ tranches: ["6%-3%"] }, /--tranche.*rising.*got "6%-3%"/],
  [{ tranches: ["3%-1000"] }, /rising/],
  [{ tranches: ["50%-120%"] }, /up to 100%/],
  [{ tranches: ["0-1"], tranche: "0-1" }, /Keep one/],
  [{ lgdModel: "frye" }, /"frye-jacobs"/],
  [{ horizon: 0 }, /--horizon.*above 0/],
  [{ asOf: "2026-02-30" }, /--as-of.*got "2026-02-30"/],
  [{ method: "fast" }, /one of "auto"/],
  [{ queue: "amqp://user:secret@localhost" }, /^(?!.*secret).*redis:/],
])("refuses %j", async (options, message) => {
  expect((await refusal(() => parseSettings(options as RiskOptions))).message).toMatch(message);
});

test("a model file takes paths and the flags' singular names", () => {
  const text = JSON.stringify({ level: "99%", threshold: [1, 2], column: "ead=Drawn", pdTable: "pd.csv" });
  expect(parseModelFile(`\uFEFF${text}`, "m.json")).toEqual({
    levels: [0.99],
    thresholds: [1, 2],
    columns: { ead: "Drawn" },
    pdTable: "pd.csv",
  });
});

test("a model file's misspelt options are all named, nested ones too", async () => {
  const shortRate = { initial: 0.06, mean: 0.06, reversion: 0.4, volatilty: 0.01 };
  const { message } = await refusal(() =>
    parseModelFile(JSON.stringify({ copola: "t", shortRate }), "m.json"),
  );
  expect(message).toMatch(/m.json: there is no option "copola". Did you mean "copula"/);
  expect(message).toMatch(/"shortRate.volatilty". Did you mean "volatility"/);
});

test.each(["{", "null", "[]", "3"])("%s is no model file", async (text) => {
  expect((await refusal(() => parseModelFile(text, "m.json"))).problems[0].file).toBe("m.json");
});
