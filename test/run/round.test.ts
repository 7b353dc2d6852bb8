import fc from "fast-check";
import { expect, test } from "vitest";
import type { Pass, PassResult } from "../../src/block/runner.js";
import { type Group, Round } from "../../src/run/round.js";
import { threadsWorthHaving } from "../../src/run/threads/hiring.js";
import { blocksOf } from "./jobs.js";

const pass = {} as Pass;

test("results come out once each and in order, however groups finish or fail, and few are held", () => {
  const counts = fc.integer({ min: 1, max: 60 });
  const property = fc.property(counts, counts, fc.infiniteStream(fc.nat(999)), (count, lead, chances) => {
    const taken: number[][] = [];
    const round = new Round(pass, blocksOf(count, 10), (result, index) =>
      taken.push([index, result.tally.scenarios]),
    );
    const out: Group[] = [];
    round.lead = lead;
    while (!round.flush()) {
      for (let group; (group = round.deal(chances.next().value, 2)); out.push(group))
        expect(group.first + group.blocks.length).toBeLessThanOrEqual(taken.length + lead);
      const [group] = out.splice(chances.next().value % out.length, 1);
      const results = group.blocks.map(
        (_, offset) => ({ tally: { scenarios: group.first + offset } }) as PassResult,
      );
      if (chances.next().value % 5 === 1) round.giveBack(group);
      else round.settle(group, { results, ms: 0 });
    }
    expect(taken).toEqual(Array.from({ length: count }, (_, index) => [index, index]));
  });
  fc.assert(property, { seed: 1 });
});

test("small blocks share a group, and groups shrink toward the end", () => {
  const round = new Round(pass, blocksOf(64, 1), () => {});
  round.lead = 64;
  const sizes: number[] = [];
  for (let group; (group = round.deal(1000, 2));) sizes.push(group.blocks.length);
  expect(sizes.slice(0, 3)).toEqual([16, 12, 9]);
  expect(sizes.at(-1)).toBe(1);
});

test.each([
  { when: "the code is still cold", spent: 5, left: 5000, setUp: 0, threads: 1 },
  { when: "little is left", spent: 30, left: 100, setUp: 0, threads: 1 },
  { when: "a second is left", spent: 30, left: 1000, setUp: 0, threads: 10 },
  { when: "many short rounds have added up", spent: 400, left: 10, setUp: 0, threads: 2 },
  { when: "the model is slow to set up", spent: 30, left: 1000, setUp: 2000, threads: 1 },
])("$threads threads are worth having when $when", ({ spent, left, setUp, threads }) => {
  expect(threadsWorthHaving(spent, left, setUp)).toBe(threads);
});
