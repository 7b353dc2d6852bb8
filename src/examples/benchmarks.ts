import { csvFile, Draws, serial, type Example } from "./example.js";

/** The test portfolio of Parrini (2013): 26 PDs, five sizes, and ten copies of each. */
export function lumpy(): Example {
  const pds = [0.00005, ...Array.from({ length: 25 }, (_, step) => 0.0001 * 2 ** (step / 2))];
  const rows = pds
    .flatMap((pd, grade) =>
      [1, 10, 100, 1000, 10000].flatMap((exposure) =>
        Array.from({ length: 10 }, () => [
          serial("G", grade, 2),
          exposure,
          Number(pd.toPrecision(12)),
          1,
          0.6,
        ]),
      ),
    )
    .map((row, index) => [serial("L", index, 4), ...row]);
  return {
    portfolio: csvFile("lumpy.csv", [["id", "grade", "ead", "pd", "lgd", "loading"], ...rows]),
    by: [],
  };
}

/** No two names are alike, and each loads on a global factor and on one of ten sectors. */
export function bank(names = 2000): Example {
  const draws = new Draws("bank");
  const sectors = Array.from({ length: 10 }, (_, index) => `loading_s${index + 1}`);
  const rows = Array.from({ length: names }, (_, index) => {
    const own = draws.below(sectors.length);
    return [
      serial("B", index, 4),
      draws.logNormal(12, 1.5).toFixed(2),
      Math.min(draws.logNormal(-5.3, 1.3), 0.5).toFixed(7),
      draws.between(0.2, 0.7).toFixed(3),
      draws.between(0.25, 0.45).toFixed(4),
      ...sectors.map((_, sector) => (sector === own ? draws.between(0.15, 0.35).toFixed(4) : 0)),
    ];
  });
  const header = ["id", "ead", "pd", "lgd", "loading_global", ...sectors];
  return { portfolio: csvFile("bank.csv", [header, ...rows]), by: [] };
}
