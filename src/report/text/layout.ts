import stringWidth from "string-width";
import type { DisplayTable } from "../tables/table.js";
import { printable } from "./printable.js";

const LINE_WIDTH = 96;
const WIDEST_CELL = 40;

function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

function fitted(cell: string): string {
  const text = printable(cell);
  if (widthOf(text) <= WIDEST_CELL) return text;
  const characters = [...text].slice(0, WIDEST_CELL);
  while (widthOf(characters.join("")) >= WIDEST_CELL) characters.pop();
  return `${characters.join("")}…`;
}

export function paragraph(text: string, indent = ""): string {
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && indent.length + lines[last].length + word.length < LINE_WIDTH) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines.join(`\n${indent}`);
}

export function list(title: string, items: string[]): string {
  return items.length ? [title, ...items.map((item) => `- ${paragraph(item, "  ")}`)].join("\n") : "";
}

export function table({ title, header, rows, total, textColumns = 1, note }: DisplayTable): string {
  const cells = [header, ...rows, total].flatMap((row) => (row ? [row.map(fitted)] : []));
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => widthOf(row[column]))));
  const rule = widths.map((width) => "-".repeat(width));
  if (header) cells.splice(1, 0, rule);
  if (total) cells.splice(-1, 0, rule);
  const lines = cells.map((row) =>
    row
      .map((cell, column) => {
        const padding = " ".repeat(widths[column] - widthOf(cell));
        return column < textColumns ? cell + padding : padding + cell;
      })
      .join("  ")
      .trimEnd(),
  );
  return blocks([[...(title ? [printable(title)] : []), ...lines].join("\n"), note ? paragraph(note) : ""]);
}

export function blocks(parts: string[]): string {
  return parts.filter(Boolean).join("\n\n");
}
