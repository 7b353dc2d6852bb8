// A case must give the very book that the edited file would.

import { describe, expect, it } from "vitest";
import { resolveBook } from "../../src/book/index.js";
import { applyCase, baseOf } from "../../src/cases/index.js";
import { readPortfolio, whatIf } from "../../src/index.js";
import { refusal } from "../book/helpers.js";

const LOANS = [
  { id: "L1", sector: "Energy", grade: "A", ead: 100, pd: 0.001, lgd: 0.4, loading: 0.5 },
  { id: "L2", sector: "Retail", grade: "BB", ead: 200, pd: 0.01, lgd: 0.5, loading: 0.4 },
  { id: "L3", sector: "Energy", grade: "B", ead: 300, pd: 0.04, lgd: 0.6, loading: 0.3 },
];
const [L1, L2, L3] = LOANS;
const NEW = { id: "N", sector: "Retail", grade: "B", ead: 50, pd: 0.04, lgd: 0.45, loading: 0.2 };
const SCALE = { A: 0.001, BBB: 0.003, BB: 0.01, B: 0.04 };
const MIGRATION = { transitions: { A: { A: 0.9, B: 0.09, D: 0.01 }, B: { A: 0.1, B: 0.8, D: 0.1 } } };
const BONDS = [
  { id: "B1", rating: "A", face: 100, value_A: 104, value_B: 96, value_default: 40 },
  { id: "B2", rating: "B", face: 200, value_A: 210, value_B: 190, value_default: 80 },
];

const without = (rows, ...keys) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([key]) => !keys.includes(key))));
const applied = (input, given, options = {}) =>
  applyCase(baseOf(input, options, resolveBook(input, options)), given).book;
const said = ({ notices }) => notices.map(({ message }) => message).join("\n");

function substance(book) {
  const { exposure, pd, lgd, lgdSd, count, loadings, factors, migration } = book;
  return Array.from(exposure, (_, row) => ({
    id: book.id(row),
    obligor: book.obligor?.values[book.obligor.index[row]] ?? book.id(row),
    figures: [exposure, pd, lgd, lgdSd, count].map((column) => column[row]),
    loadings: [...loadings.value.subarray(loadings.start[row], loadings.start[row + 1])].map((value, at) => [
      factors[loadings.factor[loadings.start[row] + at]],
      value,
    ]),
    bond: migration && [migration.rating[row], migration.instruments[migration.instrument[row]]],
  }));
}

function expectBook(input, given, edited, options = {}) {
  expect(substance(applied(input, given, options))).toEqual(
    substance(resolveBook(edited, { ...options, ...given.options })),
  );
}

describe("a case gives the book of the edited rows", () => {
  it.each([
    ["only", { only: { sector: "energy" } }, [L1, L3]],
    ["remove, by role and by number", { remove: { rating: ["B", "BB"], lgd: "50%" } }, [L1, L3]],
    [
      "scale",
      { adjust: [{ where: { id: "L2" }, scale: { pd: 2, exposure: "50%" } }] },
      [L1, { ...L2, pd: 0.02, ead: 100 }, L3],
    ],
    [
      "set",
      { adjust: { set: { "LGD (%)": 70, sector: "Retail" } } },
      LOANS.map((row) => ({ ...row, lgd: 0.7, sector: "Retail" })),
    ],
    [
      "set in other terms",
      { adjust: { where: { id: "L1" }, set: { recovery: 0.3, asset_correlation: 0.04 } } },
      [{ ...L1, lgd: 0.7, loading: 0.2 }, L2, L3],
    ],
    [
      "notches on the book's own scale",
      { adjust: { notches: 1 } },
      [{ ...L1, pd: 0.01 }, { ...L2, pd: 0.04 }, L3],
    ],
    ["an upgrade", { only: { id: "L3" }, adjust: { notches: -2 } }, [{ ...L3, pd: 0.001 }]],
    ["add", { add: [NEW] }, [...LOANS, NEW]],
    [
      "add a random LGD and a pool",
      { add: [{ ...NEW, lgd_sd: 0.2, count: 3 }] },
      [...LOANS.map((row) => ({ ...row, lgd_sd: 0, count: 1 })), { ...NEW, lgd_sd: 0.2, count: 3 }],
    ],
    [
      "options",
      { options: { horizon: 3 }, adjust: { scale: { pd: 2 } } },
      LOANS.map((row) => ({ ...row, pd: 2 * row.pd })),
    ],
    [
      "all, in order",
      {
        add: [NEW],
        adjust: { scale: { ead: 2 } },
        remove: { id: "L3" },
        only: { sector: "Retail" },
        portfolio: [L2, { ...L3, sector: "Retail" }],
      },
      [{ ...L2, ead: 400 }, NEW],
    ],
  ])("%s", (_, given, edited) => expectBook(LOANS, given, edited, { factorCorrelation: 0.5 }));

  it("where options and formulas stand in for columns", () => {
    const bare = without(LOANS, "pd", "lgd", "loading");
    const options = { pdTable: SCALE, lgd: 0.45 };
    const full = (grades, more = {}) => bare.map((row, at) => ({ ...row, grade: grades[at], ...more }));
    expectBook(bare, { adjust: { notches: 1 } }, full(["BBB", "B", "B"]), options);
    expectBook(
      bare,
      { add: without([NEW], "pd", "lgd", "loading") },
      [...bare, ...without([NEW], "pd", "lgd", "loading")],
      options,
    );
    const stressed = applied(bare, { adjust: { scale: { pd: 2 }, set: { lgd: 0.6 } } }, options);
    expect(substance(stressed)).toEqual(
      substance(resolveBook(bare.map((row) => ({ ...row, pd: 2 * SCALE[row.grade], lgd: 0.6 })))),
    );
    expect(said(stressed)).not.toMatch(/was not used/);
    expect(substance(applied(bare, { add: [NEW] }, options))).toEqual([
      ...substance(resolveBook(bare, options)),
      ...substance(resolveBook([NEW])),
    ]);
  });

  it("in migration mode, where horizon values follow the face", () => {
    const doubled = { id: "B1", rating: "B", face: 200, value_A: 208, value_B: 192, value_default: 80 };
    expectBook(
      BONDS,
      { adjust: { where: { id: "B1" }, scale: { face: 2 }, notches: 1 } },
      [doubled, BONDS[1]],
      MIGRATION,
    );
    expectBook([BONDS[0]], { add: [BONDS[1]] }, BONDS, MIGRATION);
  });

  it("when the two files differ in headers, units and decimal marks", async () => {
    const base = await readPortfolio("Loan;Drawn EUR;PD (%);Recovery;rho\nL1;1.000,5;1,5;60%;0,25\n", {
      columns: { ead: "Drawn EUR" },
    });
    const add = await readPortfolio("id,ead,pd,lgd,loading\nN,20,0.02,0.5,0.3\n", { name: "new.csv" });
    const book = applied(base, { add });
    expect(substance(book)).toEqual(
      substance(
        resolveBook([
          { id: "L1", ead: 1000.5, pd: 0.015, lgd: 0.4, loading: 0.5 },
          { id: "N", ead: 20, pd: 0.02, lgd: 0.5, loading: 0.3 },
        ]),
      ),
    );
    expect(book.sideTables).toMatchObject([{ option: "add", name: "new.csv" }]);
  });

  it("with a column for each factor, of which a new row names some", () => {
    const rows = [{ id: "A", ead: 1, pd: 0.01, lgd: 1, loading_x: 0.3, loading_y: 0.4 }];
    const added = { id: "N", ead: 1, pd: 0.01, lgd: 1, loading_Y: 0.2, loading_z: 0.1 };
    expectBook(rows, { add: [added] }, [
      { ...rows[0], loading_z: 0 },
      { ...rows[0], id: "N", loading_x: 0, loading_y: 0.2, loading_z: 0.1 },
    ]);
  });
});

describe("who a row is", () => {
  it("stays the same without an id, when other rows go", () => {
    const book = applied(without(LOANS, "id"), { remove: { grade: "A" }, add: without([NEW], "id") });
    expect(substance(book).map(({ id }) => id)).toEqual(["2", "3", "added 1"]);
  });

  it.each([
    ["by id", LOANS, { id: "L2" }, "L2"],
    ["by obligor, where the book has only ids", LOANS, { id: "N", obligor: "L2" }, "L2"],
    [
      "by obligor",
      LOANS.map((row) => ({ ...row, obligor: `Firm ${row.grade}` })),
      { obligor: "FIRM bb" },
      "Firm BB",
    ],
  ])("joins an existing obligor, whose traits it takes: %s", (_, rows, naming, obligor) => {
    const found = substance(
      applied(rows, { add: [{ ...naming, ead: 7, lgd: 1 }] }, { factorCorrelation: 0.5 }),
    );
    expect(found.filter((row) => row.obligor === obligor)).toEqual([found[1], found[3]]);
    expect(found[3]).toMatchObject({ figures: [7, 0.01, 1, 0, 1], loadings: [["Retail", 0.4]] });
  });
});

it("keeps the factor of a sector whose loans have gone", () => {
  const matrix = { Retail: [1, 0.2, 0.3], Mining: [0.2, 1, 0.4], Energy: [0.3, 0.4, 1] };
  const factorCorrelation = [
    ["", ...Object.keys(matrix)],
    ...Object.entries(matrix).map((row) => row.flat()),
  ];
  const book = applied(
    LOANS,
    { only: { sector: "Retail" }, add: [{ ...NEW, sector: "Mining" }] },
    { factorCorrelation },
  );
  expect(book.factors).toEqual(["Energy", "Retail", "Mining"]);
  expect(book.factorCorrelation).toEqual([
    [1, 0.3, 0.4],
    [0.3, 1, 0.2],
    [0.4, 0.2, 1],
  ]);
  expect([...book.loadings.factor]).toEqual([1, 2]);
});

it("lets a case take an option away, and leaves the base as it was", async () => {
  const input = await readPortfolio(JSON.stringify(LOANS), { factorCorrelation: 0.5 });
  const base = baseOf(input, { copula: "t", df: 4 }, resolveBook(input));
  const { book, options } = applyCase(base, { options: { factorCorrelation: null, copula: "gaussian" } });
  expect([book.factors, options.df]).toEqual([["market"], undefined]);
  applyCase(base, { adjust: { scale: { ead: 2 } }, add: [NEW] });
  expect(substance(applyCase(base, { adjust: { scale: { ead: 1 } } }).book)).toEqual(substance(base.book));
});

it("warns where the added amounts may be in another unit", () => {
  const inMillions = LOANS.map(({ ead, ...row }) => ({ ...row, "EAD (EUR m)": ead }));
  expect(said(applied(inMillions, { add: [NEW] }))).toMatch(
    /headed "ead", and the portfolio's "EAD \(EUR m\)"/,
  );
  expect(said(applied(LOANS, { add: [{ ...without([NEW], "ead")[0], Exposure: 5 }] }))).not.toMatch(/headed/);
});

it("warns of a listed value that no row has", () => {
  expect(said(applied(LOANS, { remove: { sector: ["Retail", "Enrgy"] } }))).toMatch(
    /"Enrgy".*Did you mean "Energy"/,
  );
});

it("makes cases of the options add and each", async () => {
  const { cases } = await whatIf(
    LOANS,
    {},
    { add: [NEW], each: "sector", thresholds: [50], scenarios: 500, threads: 1 },
  );
  expect(cases.map(({ name, change }) => [name, change.exposure, change.levels.length])).toEqual([
    ["add rows", 50, 1],
    ["without Energy", -400, 1],
    ["Energy alone", -200, 1],
    ["without Retail", -200, 1],
    ["Retail alone", -400, 1],
  ]);
});

describe("refusals name the case and the cure", () => {
  it.each([
    [{ remove: { sector: "Enrgy" } }, /"remove" matches no row.*Did you mean "Energy"/],
    [{ only: { sector: "Retail", grade: "A" } }, /none meets them all/],
    [{ only: { sectr: "Retail" } }, /no column "sectr". Did you mean "sector"/],
    [{ only: {} }, /"only" must give a value/],
    [{ remove: { id: ["L1", "L2", "L3"] } }, /leaves no row/],
    [{ remvoe: { id: "L1" } }, /Did you mean "remove"/],
    [{ adjust: [{ scale: { pd: 30 } }] }, /row 3, column "pd".*gives 1.2.*Scale by less/],
    [{ adjust: [{ scale: { sector: 2 } }] }, /cannot be scaled/],
    [{ adjust: [{ set: { lgd: 45 } }] }, /write "45%"/],
    [{ adjust: [{ set: { grade: "B" } }] }, /use "notches"/],
    [{ adjust: [{ where: { id: "L1" } }] }, /changes nothing/],
    [{ adjust: [{ notches: 0.5 }] }, /whole number/],
    [{ portfolio: without(LOANS, "grade"), adjust: [{ notches: 1 }] }, /no rating column/],
    [{ portfolio: [L1, { ...L2, grade: "A" }], adjust: [{ notches: 1 }] }, /both 0.001 and 0.01.*--pd-table/],
    [{ add: [NEW, { ...NEW, id: "M", pd: 2 }] }, /the added rows, row 2, column "pd"/],
    [{ add: without([NEW], "lgd") }, /the added rows, row 1, column "lgd".*Fill in/],
    [{ add: [{ ...NEW, id: "L1" }] }, /the added rows, row 1.*"L1" has two sets of loadings/],
    [{ add: [{ ...NEW, loading_x: 0.2 }] }, /has none like it/],
    [{ add: "new.csv" }, /readPortfolio/],
    [{ options: { seed: 2 } }, /Set it for the whole run/],
    [{ options: { copula: "t" } }, /degrees of freedom/],
  ])("%j", async (given, cure) => {
    const { message } = await refusal(whatIf(LOANS, { deal: given }));
    expect(message).toMatch(cure);
    expect(message).toContain('in the case "deal"');
  });

  it.each([
    [{}, {}, /there is no case/],
    [[{ add: [NEW] }], {}, /an object by name/],
    [{ add: [NEW] }, {}, /where a case's name should/],
    [{ "without Energy": {} }, { each: "sector" }, /two cases are named/],
    [{}, { each: "pd" }, /needs a column of labels/],
    [{ a: { adjust: { set: { pd: 0.5 } } } }, { percent: ["pd"] }, /fraction or a percentage/],
    [{ a: { only: { id: "X" } }, b: { only: { id: "Y" } } }, {}, /case "a".*\n.*case "b"/],
  ])("%j %j", async (cases, options, cure) => {
    expect((await refusal(whatIf(LOANS, cases, options))).message).toMatch(cure);
  });
});
