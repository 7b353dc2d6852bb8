import { shiftDecimal } from "../input/decimal.js";
import type { Problem } from "../input/error.js";
import type { Findings } from "../input/findings.js";
import type { Table } from "../input/table.js";
import { nameKey, quote, rounded, theOption } from "../input/wording.js";
import { type Assignment, findHeader } from "../read/assign.js";
import { cellText, rowNumber, tableCell } from "../read/cells.js";
import { aboutColumn, readNumbers, refuseCell } from "../read/numbers.js";
import { placesOf } from "../read/roles.js";
import type { ColumnReading, Labels } from "./book.js";
import { labelsOf } from "./labels.js";
import type { Quantity } from "./quantities.js";
import { convertDates } from "./terms.js";

const UNITS = ["", "", "percent", "per mille", "basis points"];

/** The first row from one on whose value is out of range or no number, or -1. */
function nextOutside(values: Float64Array, from: number, range: Float64Array): number {
  const low = range[0];
  const high = range[1];
  for (let row = from; row < values.length; row++)
    if (!(values[row] >= low && values[row] <= high)) return row;
  return -1;
}

function rowsOutside(values: Float64Array, { low, high, unit }: Quantity): number[] {
  const checked = unit === "count" ? values.map((value) => (value % 1 === 0 ? value : NaN)) : values;
  const range = Float64Array.of(low, high);
  const rows: number[] = [];
  for (let row = nextOutside(checked, 0, range); row >= 0; row = nextOutside(checked, row + 1, range))
    rows.push(row);
  return rows;
}

/**
 * The median of a column that is in fractions but for a few slips. Reading that as percentages would make
 * the rest 100 times too low. Undefined where the whole column may be in percent.
 */
function typicalFraction(values: Float64Array, { high, usualHigh = high }: Quantity): number | undefined {
  const sorted = values.filter((value) => value > 0).sort();
  const within = sorted.filter((value) => value <= high);
  const median = within[(within.length - 1) >> 1];
  return within.length > sorted.length / 2 && median <= usualHigh ? median : undefined;
}

/** A table's columns as checked values. A refused cell comes back as NaN, which later checks let pass. */
export class TableReader {
  /** The unit of each column that has been read as numbers. */
  readonly units = new Map<number, string>();
  /** The columns whose bare numbers were divided because the header said so. */
  readonly scaledByHeader = new Set<number>();
  /** The day that dates are counted from. */
  asOf?: string | Date;

  constructor(
    readonly table: Table,
    readonly findings: Findings,
    readonly roles: Assignment = [],
    /** The option that holds this table, if it is not the portfolio. */
    private readonly option?: string,
  ) {
    table.notices.forEach((notice) => findings.note(notice));
  }

  column(role: string): number | undefined {
    const column = this.roles.indexOf(role);
    return column < 0 ? undefined : column;
  }

  /** The columns whose roles start with a prefix, and what follows it. */
  series(prefix: "loading_" | "value_"): { name: string; column: number }[] {
    return this.roles.flatMap((role, column) =>
      role.startsWith(prefix) ? [{ name: role.slice(prefix.length), column }] : [],
    );
  }

  text(row: number, column: number): string {
    return cellText(this.table, row, column);
  }

  isEmpty(row: number, column: number | undefined): boolean {
    return column === undefined || tableCell(this.table, row, column) < 0;
  }

  rowNumber(row: number): number {
    return rowNumber(this.table, row);
  }

  labels(column: number): Labels {
    return labelsOf(this.table, column);
  }

  refuse(row: number, column: number | undefined, describe: () => string): void {
    refuseCell(this.findings, this.table, row, column, describe);
  }

  refuseTable(message: string, place: Omit<Problem, "message"> = {}): void {
    this.findings.refuse({ code: "bad-table", file: this.table.name, ...place, message });
  }

  /** Whether an entry of the percent option means this column. */
  matches(name: string, column: number): boolean {
    const [key, role] = [nameKey(name), this.roles[column] ?? ""];
    const series = /^(loading|value)_/.exec(role)?.[1];
    return key === nameKey(role) || key === series || findHeader(this.table.headers, name) === column;
  }

  isDeclaredPercent(column: number): boolean {
    return this.table.percent?.some((name) => this.matches(name, column)) ?? false;
  }

  /** The factor of "loading_BP" is not a unit. */
  private placesInHeader(column: number): number {
    const header = this.table.headers[column];
    return /^(loading|value)_/.test(this.roles[column] ?? "") && !header.includes("%") ? 0 : placesOf(header);
  }

  /** Reads a column and refuses what is not in range. Cells of rows that do not need it may be empty. */
  numbers(column: number, quantity: Quantity, isNeeded: (row: number) => boolean = () => true): Float64Array {
    const { table, findings } = this;
    const header = table.headers[column];
    const takesPercent = quantity.unit === "fraction" || quantity.mayBeShare;
    const places = !takesPercent ? 0 : this.isDeclaredPercent(column) ? 2 : this.placesInHeader(column);
    const { values, hasUnit, hasBare } = readNumbers(table, column, places, findings);
    const unit = UNITS[places] || (hasUnit ? "percent" : quantity.unit);
    this.units.set(column, unit);
    if (hasUnit && !takesPercent)
      this.refuseTable(`expected ${quantity.expected}, got percentages.`, { column: header });
    const hasDates = quantity.unit === "years" && convertDates(this, column, values, quantity, isNeeded);
    if (quantity.unit === "years" && !hasDates && /month|day|\bm\b/i.test(header)) {
      this.refuseTable("times must be in years from today. Convert the column and rename it.", {
        column: header,
      });
    }
    if (places > 0 && hasBare && !this.isDeclaredPercent(column)) this.scaledByHeader.add(column);
    if (places > 0 && hasBare) findings.assume("unit", `${aboutColumn(table, column)} is in ${unit}.`);

    const outside = rowsOutside(values, quantity);
    const inFractions =
      unit === "fraction" && outside.length > 0 ? typicalFraction(values, quantity) : undefined;
    for (const row of outside) {
      const value = values[row];
      values[row] = NaN;
      if (isNeeded(row))
        this.refuse(row, column, () => this.complaint(row, column, value, quantity, inFractions));
    }
    if (
      quantity.isSeldomSmall &&
      places === 2 &&
      this.scaledByHeader.has(column) &&
      values.some((value) => value > 0) &&
      !values.some((value) => value > 0.01)
    ) {
      const cure = `If they are fractions, take the % out of the header; if they are so small, confirm it with ${theOption("percent", quote(header))}`;
      this.refuseTable(`the header says percent, but no value is above 1. ${cure}.`, { column: header });
    }
    return values;
  }

  private complaint(
    row: number,
    column: number,
    value: number,
    quantity: Quantity,
    typical?: number,
  ): string {
    const text = this.text(row, column);
    if (text === "") return `the cell is empty. Fill in ${quantity.expected}, or delete the row.`;
    const complaint = `expected ${quantity.expected}, got ${quote(text)}.`;
    if (Number.isNaN(value)) return `${complaint} Put a number in the cell, or delete the row.`;
    if (value < 0 && quantity.ifNegative) return `${complaint} ${quantity.ifNegative}`;
    if (
      this.units.get(column) !== "fraction" ||
      !(value / 100 >= quantity.low && value / 100 <= quantity.high)
    )
      return complaint;
    if (typical !== undefined)
      return `${complaint} The rest of the column reads as fractions, such as ${typical} for ${rounded(100 * typical)}%. If this one means ${value}%, write ${shiftDecimal(value, 2)}.`;
    const byOption = this.option ? "" : `, or set ${theOption("percent", this.roles[column])}`;
    return `${complaint} If the column is in percent, put (%) in its header${byOption}.`;
  }

  /** A column that nothing has used is a label, whatever its header suggested. */
  readings(usedAsText: string[]): ColumnReading[] {
    return this.table.headers.map((header, column) => {
      const [role, unit] = [this.roles[column], this.units.get(column)];
      return unit ? { header, role, unit } : { header, role: usedAsText.includes(role) ? role : "label" };
    });
  }
}
