// A part of a workbook, as a stream of tags. Namespace prefixes differ by writer, so they are dropped.

import { Parser } from "saxen";
import { startsWith } from "../encoding.js";

export type Attributes = Record<string, string | undefined>;

interface Handlers {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Asked now and then, so that a large part need not be read to its end. */
  isDone?(): boolean;
}

const CHUNK = 1 << 16;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** The parser's own decoding garbles characters beyond U+FFFF. */
function unescaped(text = ""): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+)|(amp|lt|gt|quot|apos));/gi, (_, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name.toLowerCase()],
  );
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);
export const isTrue = (value?: string): boolean => value === "1" || value === "true";

export function walk(part: Uint8Array | undefined, { open, close, text, isDone }: Handlers): void {
  if (!part) return;
  const parser = new Parser().on("openTag", (name, attributes) => open(localName(name), attributes));
  if (close) parser.on("closeTag", (name) => close(localName(name)));
  if (text) parser.on("text", (raw) => text(unescaped(raw))).on("cdata", text);
  const decoder = new TextDecoder(startsWith(part, 0xff, 0xfe) ? "utf-16le" : "utf-8");
  for (let start = 0; start < part.length; start += CHUNK) {
    if (isDone?.()) return;
    parser.write(decoder.decode(part.subarray(start, start + CHUNK), { stream: true }));
  }
  parser.end();
}

/** The attributes of every tag of a name, or of those within another. */
export function tagsOf(part: Uint8Array | undefined, name: string, within?: string): Attributes[] {
  const found: Attributes[] = [];
  let isInside = !within;
  walk(part, {
    open(tag, attributes) {
      if (tag === within) isInside = true;
      if (tag !== name || !isInside) return;
      const entries = Object.entries(attributes()).map(([key, value]) => [localName(key), unescaped(value)]);
      found.push(Object.fromEntries(entries));
    },
    close: (tag) => void (isInside &&= tag !== within),
  });
  return found;
}
