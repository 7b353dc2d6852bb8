// Names that are the same but for case, accents, punctuation, leading zeros or the legal form. They are
// compared by hashes of their bytes, since a set of a million strings would cost more than the whole book.

import type { Table } from "../input/table.js";
import { tableCell, textOf } from "../read/cells.js";
import { HashIndex } from "../read/hash-index.js";

/** The spellings of each. */
const LEGAL_FORMS =
  "ltd limited|inc incorporated|corp corporation|co company|plc|llc|llp|lp|gmbh|ag|kg|sa|sarl|sas|spa|srl|bv|nv|ab|pty";
const FILLERS = ["the", "and"];
const BREAK = 0;
const SILENT = 1;
const ZERO = 48;
const PRIME = 0x01000193;

const encoder = /* @__PURE__ */ new TextEncoder();
/** For each byte, what is hashed in its place. */
const CODES = /* @__PURE__ */ new Uint8Array(256).map((_, byte) => {
  const sign = String.fromCharCode(byte);
  if (".'`\"".includes(sign)) return SILENT;
  return byte <= 32 || ",;:()[]/&_-".includes(sign) ? BREAK : byte >= 65 && byte <= 90 ? byte + 32 : byte;
});
const hashOfWord = (word: string): number =>
  [...word].reduce((hash, letter) => (Math.imul(hash, PRIME) + letter.charCodeAt(0)) | 0, 0);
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

/** Undefined if the bytes are not all ASCII and `isFolded` does not vouch for them. */
function looseHash(bytes: Uint8Array, start: number, end: number, isFolded: boolean): number | undefined {
  let hash = 0;
  let beforeWord = 0;
  let word = 0;
  for (let at = start; at < end; at++) {
    const code = CODES[bytes[at]];
    if (code >= 0x80 && !isFolded) return undefined;
    if (code === BREAK) {
      if (SKIPPED.has(word)) hash = beforeWord;
      beforeWord = hash;
      word = 0;
    } else if (code !== SILENT && (hash !== 0 || code !== ZERO)) {
      hash = (Math.imul(hash, PRIME) + code) | 0;
      word = (Math.imul(word, PRIME) + code) | 0;
    }
  }
  return word !== hash && SKIPPED.has(word) ? beforeWord : hash;
}

function hashOfCell({ grid }: Table, cell: number): number {
  const hash = looseHash(grid.bytes, grid.cellStart[cell], grid.cellStart[cell + 1], false);
  if (hash !== undefined) return hash;
  const text = encoder.encode(folded(textOf(grid, cell)));
  return looseHash(text, 0, text.length, true)!;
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
