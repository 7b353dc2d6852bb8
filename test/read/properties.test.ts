import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { resolveBook } from "../../src/book/index.js";
import { InputError } from "../../src/input/error.js";
import { Findings } from "../../src/input/findings.js";
import { gridRow } from "../../src/read/cells.js";
import { scanCsv } from "../../src/read/csv.js";
import { readTable } from "../../src/read/index.js";
import { readNumbers } from "../../src/read/numbers.js";
import { bookOf, figures, fixture } from "../book/helpers.js";

const RUNS = { seed: 1, numRuns: 1000 };
const quoted = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;

test("the scanner agrees with csv-parse", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1é,;" \n'), maxLength: 6 });
  fc.assert(
    fc.property(fc.array(fc.array(cell, { minLength: 1, maxLength: 5 })), (rows) => {
      const text = rows
        .map((row) => row.map((text) => (/[,"\n]/.test(text) ? quoted(text) : text)).join())
        .join("\r\n");
      const { grid } = scanCsv(Buffer.from(text), ",".charCodeAt(0));
      const theirs = parse(text, { relax_column_count: true }).map((row) => row.map((text) => text.trim()));
      expect(Array.from(grid.rowNumber, (_, row) => gridRow(grid, row))).toEqual(
        theirs.filter((row) => row.some(Boolean)),
      );
    }),
    RUNS,
  );
});

test("the quick ways to a number give the same double as Number does", async () => {
  const digits = (most: number) =>
    fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: 1, maxLength: most, size: "max" });
  const typed = fc
    .tuple(fc.constantFrom("", "-"), digits(12), digits(22), fc.constantFrom("", "", "e-05", "E+02", "e3"))
    .map(([sign, whole, decimals, exponent]) => `${sign}${whole}.${decimals}${exponent}`);
  const printed = fc.double({ min: 1e-9, max: 1e9, noNaN: true }).map(String);
  const halfway = ["9007199254740993", "9007199254740995", "4503599627370497.5", "9007199254740993.01"];
  const cells = [
    ...halfway,
    ...fc.sample(fc.oneof(typed, printed, digits(20)), { seed: 1, numRuns: 30_000 }),
  ];
  const table = await readTable(["id,x", ...cells.map((cell) => `a,${cell}`)].join("\n"), { decimal: "." });
  const { values } = readNumbers(table, 1, 0, new Findings());
  expect(cells.filter((cell, row) => values[row] !== Number(cell))).toEqual([]);
});

const loan = fc.record({
  name: fc.constantFrom("Müller", "A, B & Co", 'The "Best"', "x;y", "株式会社", "two\nlines"),
  cents: fc.integer({ min: 0, max: 1e13 }),
  pdBp: fc.integer({ min: 1, max: 9999 }),
  lgdPercent: fc.integer({ min: 2, max: 99 }),
});

const dialect = fc.record({
  separator: fc.constantFrom(",", ";", "\t", "|"),
  marks: fc.constantFrom([".", ""], [".", ","], [".", "'"], [",", ""], [",", "."], [",", "\u00a0"]),
  currency: fc.constantFrom("", "$", "EUR "),
  percent: fc.constantFrom("none", "sign", "header"),
  newline: fc.constantFrom("\n", "\r\n", "\r"),
  encoding: fc.constantFrom("utf8" as const, "utf16le" as const),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  hasMark: fc.boolean(),
  hasTitle: fc.boolean(),
  hasTotal: fc.boolean(),
  hasMargin: fc.boolean(),
  quotesAll: fc.boolean(),
});

type ValueOf<T> = T extends fc.Arbitrary<infer Value> ? Value : never;

function write(loans: ValueOf<typeof loan>[], style: ValueOf<typeof dialect>): Uint8Array {
  const [mark, group] = style.marks;
  const decimal = (whole: number, places: number): string => {
    const digits = String(whole).padStart(places + 1, "0");
    return digits.slice(0, -places).replace(/\B(?=(\d{3})+$)/g, group) + mark + digits.slice(-places);
  };
  const amount = (cents: number): string => style.currency + decimal(cents, 2);
  const rate = (bp: number): string =>
    style.percent === "none" ? decimal(bp, 4) : decimal(bp, 2) + (style.percent === "sign" ? "%" : "");
  const unit = style.percent === "header" ? " (%)" : "";
  const rows = [
    ["ID", "Exposure", `PD${unit}`, `Loss given default${unit}`],
    ...loans.map(({ name, cents, pdBp, lgdPercent }) => [
      name,
      amount(cents),
      rate(pdBp),
      rate(100 * lgdPercent),
    ]),
    ...(style.hasTotal ? [["Total", amount(loans.reduce((sum, { cents }) => sum + cents, 0)), "", ""]] : []),
  ];
  const escaped = (cell: string): string =>
    style.quotesAll || /["\n]/.test(cell) || cell.includes(style.separator) ? quoted(cell) : cell;
  const lines = rows.map((row) =>
    [...(style.hasMargin ? [""] : []), ...style.order.map((at) => escaped(row[at]))].join(style.separator),
  );
  const text = [...(style.hasTitle ? ["Loan book, year end", ""] : []), ...lines].join(style.newline);
  return Buffer.from((style.hasMark ? "\uFEFF" : "") + text, style.encoding);
}

test("a table in any dialect is read back to the last bit", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(loan, { minLength: 1, maxLength: 12 }), dialect, async (loans, style) => {
      const rows = loans.map(({ name, cents, pdBp, lgdPercent }) => ({
        id: name,
        ead: cents / 100,
        pd: pdBp / 1e4,
        lgd: lgdPercent / 100,
      }));
      expect(figures(await bookOf(write(loans, style)))).toEqual(figures(resolveBook(rows)));
    }),
    RUNS,
  );
});

const FRAGMENTS = [
  ...',;\t\n"%-.019e#[]{}:',
  "\r\n",
  "ead",
  "pd",
  "lgd",
  "loading_a",
  "count",
  "Total",
  "A",
  "D",
  "NR",
  "1e999",
  "null",
];
const fragments = fc.string({ unit: fc.constantFrom(...FRAGMENTS), maxLength: 40 });

/** Random bytes, random syntax, and a good file with a few pieces replaced. */
function damaged(text: string): fc.Arbitrary<string | Uint8Array> {
  const edit = fc.tuple(fc.nat(text.length), fc.nat(8), fc.constantFrom("", ...FRAGMENTS));
  const edited = fc
    .array(edit, { maxLength: 3 })
    .map((edits) =>
      edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text),
    );
  return fc.oneof(fc.uint8Array({ maxLength: 200, size: "max" }), fragments, fc.json(), edited, edited);
}

const BOND = { rating: "A", face: 100, maturity: 3, recovery: 0.4 };
const TRANSITIONS = "from,A,B,D,NR\nA,90,5,1,4\nB,5,80,10,5\n";
const CURVES = "rating,y1,y2\nA,3.6,4.1\nB,6,7\n";

test.each([
  ["a portfolio", fixture("loans.csv"), (contents: string | Uint8Array) => bookOf(contents)],
  [
    "a correlation matrix",
    fixture("sectors.csv"),
    async (contents) => bookOf(fixture("loans.csv"), { factorCorrelation: await readTable(contents) }),
  ],
  [
    "a PD table",
    "rating,pd\nA,0.01\nB,0.1\n",
    async (contents) => resolveBook([BOND], { pdTable: await readTable(contents) }),
  ],
  [
    "a transition matrix",
    TRANSITIONS,
    async (contents) =>
      resolveBook([BOND], { transitions: await readTable(contents), forwardCurves: await readTable(CURVES) }),
  ],
  [
    "forward curves",
    CURVES,
    async (contents) =>
      resolveBook([BOND], {
        transitions: await readTable(TRANSITIONS),
        forwardCurves: await readTable(contents),
      }),
  ],
])("arbitrary bytes as %s yield a sound book or the typed error", async (_, good, read) => {
  expect((await read(good)).size).toBeGreaterThan(0);
  await fc.assert(
    fc.asyncProperty(damaged(good), async (contents) => {
      const book = await read(contents).catch((error) => void expect(error).toBeInstanceOf(InputError));
      if (!book) return;
      const { exposure, pd, lgd, loadings, factorCorrelation = [], migration } = book;
      const rates = migration?.discounting.kind === "curves" ? migration.discounting.rates : [];
      const matrices = [factorCorrelation, migration?.transitions ?? [], rates].flat(2);
      expect([...exposure, ...loadings.value, ...matrices].every(Number.isFinite)).toBe(true);
      expect([...pd, ...lgd].every((value) => value >= 0 && value <= 1)).toBe(true);
    }),
    RUNS,
  );
});
