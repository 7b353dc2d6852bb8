import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { resolveBook } from "../../src/book/index.js";
import { readTable } from "../../src/read/index.js";
import { refusal } from "./helpers.js";

const LOAN = { ead: 100, pd: 0.02, lgd: 0.45 };
const codesOf = (book) => book.notices.map(({ code }) => code);

test("a short position needs its option", async () => {
  const rows = [LOAN, { ...LOAN, ead: -40 }];
  expect((await refusal(() => resolveBook(rows))).problems).toMatchObject([
    { code: "bad-cell", option: "shorts", row: 2 },
  ]);
  const book = resolveBook(rows, { shorts: true });
  expect([...book.exposure]).toEqual([100, -40]);
  expect(codesOf(book)).toContain("short-positions");
});

test("a horizon stretches the PDs, and leaves Basel's correlations at those of one year", () => {
  const rows = [0, 0.02, 1].map((pd) => ({ ...LOAN, pd }));
  const [short, long] = [resolveBook(rows), resolveBook(rows, { horizon: 5 })];
  expect([short.horizon, long.horizon]).toEqual([1, 5]);
  expect([...long.pd]).toEqual([0, expect.closeTo(1 - 0.98 ** 5, 14), 1]);
  expect(long.loadings).toEqual(short.loadings);
});

test("migration mode has no other horizon than a year", async () => {
  const rows = [{ rating: "A", value_A: 100, value_D: 40 }];
  const transitions = { A: { A: 0.99, D: 0.01 } };
  expect(resolveBook(rows, { transitions, horizon: 1 }).horizon).toBe(1);
  expect((await refusal(() => resolveBook(rows, { transitions, horizon: 2 }))).problems[0].option).toBe(
    "horizon",
  );
});

test("an obligor's rows keep their own PDs, and share the loading of the largest", () => {
  const large = { ...LOAN, obligor: "X", ead: 300, pd: 0.05 };
  const book = resolveBook([{ ...LOAN, obligor: "X" }, large]);
  const [loading] = resolveBook([large]).loadings.value;
  expect([[...book.pd], [...book.obligor.index], [...book.loadings.value]]).toEqual([
    [0.02, 0.05],
    [0, 0],
    [loading, loading],
  ]);
  expect(codesOf(book)).toContain("several-pds");
});

test("a borrower's name is kept beside its id", () => {
  const book = resolveBook([
    { ...LOAN, id: "L1", name: "Acme" },
    { ...LOAN, id: "L2" },
  ]);
  expect([book.id(0), book.name(0), book.name(1)]).toEqual(["L1", "Acme", undefined]);
  expect(resolveBook([{ ...LOAN, name: "Acme" }]).name).toBeUndefined();
});

test("the book records its date, and the side tables that came from files", async () => {
  const text = "rating,pd\nA,0.01\n";
  const pdTable = await readTable(text, { name: "scale.csv" });
  const book = resolveBook([{ ead: 1, lgd: 1, rating: "A" }], { pdTable, asOf: new Date(2026, 11, 31) });
  const sha256 = createHash("sha256").update(text).digest("hex");
  expect(book).toMatchObject({
    asOf: "2026-12-31",
    sideTables: [{ option: "pdTable", name: "scale.csv", sha256 }],
  });
});
