// Names that are the same but for case, accents, punctuation, leading zeros or the legal form. They are
// compared by hashes of their bytes, since a set of a million strings would cost more than the whole book.

import type { Table } from "../input/table.js";
import { PERCENT_TAG, tableCell, textOf } from "../read/cells.js";
import { HashIndex } from "../read/hash-index.js";

/** The spellings of each. */
const LEGAL_FORMS =
  "ltd limited|inc incorporated|corp corporation|co company|plc|llc|llp|lp|gmbh|ag|kg|sa|sarl|sas|spa|srl|bv|nv|ab|pty";
const FILLERS = ["the", "and"];
const [DIGIT, LETTER, BREAK, SILENT] = [1, 2, 3, 4];

const encoder = /* @__PURE__ */ new TextEncoder();
const kinds = /* @__PURE__ */ new Uint8Array(256).map((_, byte) => {
  const sign = String.fromCharCode(byte);
  return /\d/.test(sign)
    ? DIGIT
    : /[.'`"]/.test(sign)
      ? SILENT
      : /[\t\n\r ,;:()[\]/&_-]/.test(sign)
        ? BREAK
        : LETTER;
});
const step = (hash: number, byte: number): number => (Math.imul(hash, 0x01000193) + byte + 1) | 0;
const hashOfWord = (word: string): number => encoder.encode(word).reduce(step, 0);
const SKIPPED = /* @__PURE__ */ new Set([...LEGAL_FORMS.split(/[ |]/), ...FILLERS].map(hashOfWord));

function folded(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/ß/g, "ss")
    .replace(/[‘’´“”]/g, "'")
    .replace(/[\s‐-―、。]/g, " ");
}

function looseHash(bytes: Uint8Array, start: number, end: number): number {
  let [hash, beforeWord, word] = [0, 0, 0];
  for (let at = start; at <= end; at++) {
    const kind = at < end ? kinds[bytes[at]] : BREAK;
    if (kind === BREAK) {
      if (at - start > 1 && SKIPPED.has(word)) hash = beforeWord;
      [beforeWord, word] = [hash, 0];
    } else if (kind !== SILENT && (hash !== 0 || bytes[at] !== 48)) {
      const byte = bytes[at] >= 65 && bytes[at] <= 90 ? bytes[at] + 32 : bytes[at];
      hash = step(hash, byte);
      word = step(word, byte);
    }
  }
  return hash;
}

function hashOfCell({ grid }: Table, cell: number): number {
  const { bytes, cellStart } = grid;
  let isAscii = bytes[cellStart[cell]] < PERCENT_TAG;
  for (let at = cellStart[cell]; isAscii && at < cellStart[cell + 1]; at++) isAscii = bytes[at] < 0x80;
  if (isAscii) return looseHash(bytes, cellStart[cell], cellStart[cell + 1]);
  const text = encoder.encode(folded(textOf(grid, cell)));
  return looseHash(text, 0, text.length);
}

/** Marks between digits and a closing minus are kept: 1.10 is not 11.0, nor A- A. */
function partsOf(name: string): { stem: string; forms: string } {
  const words = folded(name)
    .replace(/(?<=\d)[^a-z\d](?=\d)|(?<=\S)-$/g, "|")
    .replace(/[.'`"]/g, "")
    .split(/[ ,;:()[\]/&_-]+/)
    .filter((word) => !FILLERS.includes(word));
  const formOf = (word: string): string | undefined =>
    LEGAL_FORMS.split("|").find((spellings) => spellings.split(" ").includes(word));
  const stem = words.filter((word) => !formOf(word)).join("");
  return { stem: stem.replace(/^0+/, ""), forms: words.flatMap((word) => formOf(word) ?? []).join() };
}

/** Acme is like Acme Ltd, but Acme AG and Acme SA are two companies. */
export function areAlike(one: string, other: string): boolean {
  const [a, b] = [partsOf(one), partsOf(other)];
  return a.stem === b.stem && (a.forms === b.forms || (a.stem.length > 2 && (!a.forms || !b.forms)));
}

/** Groups of the rows whose cells may be alike, in order. Every alike pair shares a group; a few others do by chance. */
export function groupsOfAlike(table: Table, column: number, rows?: Int32Array): number[][] {
  const size = rows?.length ?? table.size;
  const index = new HashIndex(size);
  const groups = new Map<number, number[]>();
  for (let at = 0; at < size; at++) {
    const row = rows ? rows[at] : at;
    const cell = tableCell(table, row, column);
    if (cell < 0) continue;
    const first = index.firstWith(hashOfCell(table, cell), row);
    if (first === row) continue;
    if (!groups.has(first)) groups.set(first, [first]);
    groups.get(first)!.push(row);
  }
  return [...groups.values()];
}
