export const digits = (value: number | undefined, count = 3): string =>
  value === undefined || Number.isNaN(value)
    ? "–"
    : Number(value.toPrecision(count)).toLocaleString("en-US", { maximumFractionDigits: 8 });

export const percent = (share: number, count = 2): string => `${digits(100 * share, count)}%`;

/** A target, and whether it was met. */
export const verdict = (target: string, isMet: boolean): string => `${target}: ${isMet ? "met" : "MISSED"}`;

/** Prints a Markdown table, so that it can go into the docs as it is. */
export function printTable(title: string, header: string[], rows: (string | number)[][]): void {
  const cells = [header, ...rows].map((row) => row.map(String));
  const widths = header.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  console.log(
    [
      `\n${title}\n`,
      line(cells[0]),
      line(widths.map((width) => "-".repeat(width))),
      ...cells.slice(1).map(line),
    ].join("\n"),
  );
}
