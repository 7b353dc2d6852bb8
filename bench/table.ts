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
