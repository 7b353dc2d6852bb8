// A file with a line for each row of the portfolio: its id, name and labels, and then its figures.
import type { Labels } from "../../book/book.js";
import { type Cell, type Piece, tableFile, type TableFormat } from "./table-file.js";

/** A header, and the cell of the row at each place. */
export type Column = [header: string, cellAt: (place: number) => Cell];

type Named = { id: string; name?: string };

/** Those that say more than the id or the name does. None takes the header of another column. */
function labelColumns(rows: Named[], labels: Map<string, Labels>, others: Column[]): Column[] {
  const taken = new Set(others.map(([header]) => header));
  return [...labels].flatMap(([header, { values, index }]): Column[] => {
    const cellAt = (place: number) => values[index[place]];
    const repeats = (key: "id" | "name") => rows.every((row, place) => row[key] === cellAt(place));
    if (repeats("id") || repeats("name")) return [];
    return [[taken.has(header.toLowerCase()) ? `${header} (label)` : header, cellAt]];
  });
}

function* records(count: number, columns: Column[]): Generator<Cell[]> {
  for (let place = 0; place < count; place++) yield columns.map(([, cellAt]) => cellAt(place));
}

export function rowsFile(
  format: TableFormat,
  sheet: string,
  rows: Named[],
  labels: Map<string, Labels>,
  figures: Column[],
): Promise<Iterable<Piece>> {
  const names: Column[] = [["id", (place) => rows[place].id]];
  if (rows.some(({ name }) => name !== undefined)) names.push(["name", (place) => rows[place].name]);
  const columns = [...names, ...labelColumns(rows, labels, [...names, ...figures]), ...figures];
  return tableFile(format, {
    name: sheet,
    headers: columns.map(([header]) => header),
    rows: records(rows.length, columns),
  });
}
