// Seeded small books of the kinds that are hard to simulate. Losses are whole numbers, so that the oracle is quick.

import seedrandom from "seedrandom";

/** The rarest moves are far too rare to be met by chance. */
const RARE_MOVES = [
  ["from", "A", "B", "C", "D"],
  ["A", 0.94, 0.0589, 0.00108, 0.00002],
  ["B", 0.0001, 0.9499, 0.048, 0.002],
  ["C", 0.00001, 0.06, 0.89999, 0.04],
];

function drawsOf(seed) {
  const random = seedrandom(seed);
  const between = (low, high) => low + (high - low) * random();
  const spread = (low, high) => Math.exp(between(Math.log(low), Math.log(high)));
  return {
    pick: (choices) => choices[Math.floor(between(0, choices.length))],
    size: (low, high) => Math.round(spread(low, high)),
    pd: (low, high) => Number(spread(low, high).toPrecision(3)),
    loading: () => Number(between(0.1, 0.7).toFixed(2)),
  };
}

const times = (length, make) => Array.from({ length }, (_, at) => make(at));

/** Two large, safe names, and small, weak ones. */
function loans(draw, names = 8) {
  return times(names, (at) => ({
    ead: 4 * (at < 2 ? draw.size(20, 200) : draw.size(2, 20)),
    pd: at < 2 ? draw.pd(1e-6, 1e-3) : draw.pd(1e-3, 0.05),
    lgd: draw.pick([0.25, 0.5, 0.75, 1]),
    loading: draw.loading(),
  }));
}

/** The first two are large, and every third is short. */
function bonds(draw) {
  return times(5, (at) => {
    const size = (at % 3 === 1 ? -1 : 1) * (at < 2 ? draw.size(5, 30) : draw.size(1, 4));
    const [A, B, C, lost] = [20, 20 - draw.size(1, 6), 13 - draw.size(1, 4), draw.size(2, 8)];
    return {
      rating: draw.pick(at < 2 ? ["A", "B"] : ["B", "C"]),
      loading: draw.loading(),
      value_A: size * A,
      value_B: size * B,
      value_C: size * C,
      value_default: size * lost,
    };
  });
}

/** Obligors with a second facility, whose terms `second` makes from those of the first. */
function withFacilities(rows, second) {
  const named = rows.map((row, at) => ({ ...row, obligor: `N${at}` }));
  return [...named, ...[0, 3].map((at) => ({ ...named[at], ...second(named[at]) }))];
}

/** Every third name is short, and two others are partly hedged at another LGD. */
function hedged(draw, names = 7) {
  const rows = loans(draw, names).map((row, at) => ({ ...row, ead: at % 3 === 1 ? -row.ead : row.ead }));
  return withFacilities(rows, ({ ead }) => ({ ead: -4 * draw.size(1, ead / 4), lgd: 0.75 }));
}

const student = (draw) => ({ copula: "t", df: draw.pick([3, 4.5, 8]) });
const inSectors = (rows) => rows.map((row, at) => ({ ...row, sector: at % 2 ? "Retail" : "Energy" }));
const migration = { transitions: RARE_MOVES };
const fryeJacobs = { lgdModel: "frye-jacobs" };

export const FAMILIES = {
  loans: (draw) => [loans(draw), {}],
  "loans under the t copula": (draw) => [loans(draw), student(draw)],
  "loans in two sectors": (draw) => [inSectors(loans(draw)), { factorCorrelation: draw.pick([0.2, 0.6]) }],
  "pools beside large names": (draw) => [
    loans(draw, 4).map((row, at) =>
      at < 2 ? { ...row, count: 1 } : { ...row, ead: 4, count: draw.size(20, 50) },
    ),
    {},
  ],
  "facilities with several PDs": (draw) => [
    withFacilities(loans(draw, 6), ({ pd }) => ({ ead: 4 * draw.size(2, 20), pd: 3 * pd })),
    {},
  ],
  bonds: (draw) => [bonds(draw), migration],
  "bonds under the t copula": (draw) => [bonds(draw), { ...migration, ...student(draw) }],
  "bonds in two sectors": (draw) => [inSectors(bonds(draw)), { ...migration, factorCorrelation: 0.5 }],
  hedges: (draw) => [hedged(draw), { shorts: true }],
  "hedges under the t copula": (draw) => [hedged(draw), { shorts: true, ...student(draw) }],
  "hedges in two sectors": (draw) => [
    inSectors(hedged(draw).slice(0, 7)),
    { shorts: true, factorCorrelation: 0.6 },
  ],
  "Frye–Jacobs with a pool": (draw) => [
    loans(draw, 4).map((row, at) => ({ ...row, count: at === 3 ? 6 : 1 })),
    fryeJacobs,
  ],
  "Frye–Jacobs with hedges": (draw) => [hedged(draw, 5), { ...fryeJacobs, shorts: true }],
  "Frye–Jacobs under the t copula": (draw) => [
    withFacilities(loans(draw, 4), ({ pd }) => ({ ead: 4 * draw.size(2, 20), pd: 3 * pd })),
    { ...fryeJacobs, ...student(draw) },
  ],
};

export function randomBook(family, number = 1) {
  const [rows, options] = FAMILIES[family](drawsOf(`${family} ${number}`));
  return { rows: rows.map((row, at) => ({ id: `R${at}`, ...row })), options: { ...options, threads: 1 } };
}
