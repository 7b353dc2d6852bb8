// Threads change how long a run takes, and nothing else.

import { expect, it } from "vitest";
import { risk, whatIf } from "../../src/index.js";
import { KINDS } from "../support/books.js";
import { randomBook } from "../support/random-books.js";

const figuresOf = ({ run, ...figures }) => ({ ...figures, scenarios: run.scenarios, shifts: run.shifts });

async function onOneAndThree(work) {
  return [await work({ threads: 1 }), await work({ threads: 3 })];
}

it.each([
  [
    "contributions at two levels, to a precision",
    randomBook("pools beside large names"),
    { levels: [0.99, 0.9997], precision: 0.005 },
  ],
  [
    "a stress in migration mode",
    KINDS["bonds, calls and a short rate"],
    { stress: { market: { worst: 0.05 } }, scenarios: 4000 },
  ],
  [
    "shorts, Frye–Jacobs and tranches",
    randomBook("hedges under the t copula"),
    { lgdModel: "frye-jacobs", horizon: 2, tranches: [[10, 60]], scenarios: 4000 },
  ],
])("gives the same bits on one thread and three: %s", async (_, { rows, options }, asked) => {
  const [one, three] = await onOneAndThree((threads) =>
    risk(rows, { ...options, ...asked, contributions: true, ...threads }),
  );
  expect([one.run.threads, three.run.threads]).toEqual([1, 3]);
  expect(figuresOf(three)).toEqual(figuresOf(one));
});

it("gives the same changes, and stops at the same point", async () => {
  const { rows } = KINDS["random LGD"];
  const cases = {
    "a new loan": { add: [{ ...rows[1], ead: 900 }] },
    "a slump": { options: { stress: { market: -1 } } },
  };
  const [one, three] = await onOneAndThree((threads) => whatIf(rows, cases, threads));
  const allOf = ({ base, cases }) => [
    figuresOf(base),
    ...cases.map(({ result, change }) => [figuresOf(result), change]),
  ];
  expect([one.base.run.threads, three.base.run.threads]).toEqual([1, 3]);
  expect(allOf(three)).toEqual(allOf(one));
});

it("exports the same rows in the same order", async () => {
  const [one, three] = await onOneAndThree(async (threads) => {
    const chunks = [];
    const onScenarios = ({ values }) => void chunks.push(Buffer.from(values.slice().buffer));
    await risk(randomBook("loans in two sectors").rows, {
      factorCorrelation: 0.5,
      by: ["sector"],
      scenarios: 4000,
      onScenarios,
      ...threads,
    });
    return Buffer.concat(chunks);
  });
  expect(one.length).toBeGreaterThan(0);
  expect(three.equals(one)).toBe(true);
});
