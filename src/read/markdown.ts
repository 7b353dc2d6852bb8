// A table pasted from a chat or a wiki stands between fences, often with prose around them.

import { fileError } from "../input/findings.js";

const FENCE = /^[ \t]*(?:`{3,}|~{3,})[\w ]*[,;\t]*$/gm;
const LOOKED_AT = 4096;

/** What stands between the fences, on the lines where it stood. Undefined if there are none. */
export function betweenFences(bytes: Uint8Array, file?: string): Uint8Array | undefined {
  const opening = bytes.subarray(0, LOOKED_AT);
  if (!opening.includes(0x60) && !opening.includes(0x7e)) return undefined;
  const decoder = new TextDecoder();
  const first = decoder.decode(opening).search(FENCE);
  if (first < 0) return undefined;
  const [before, inside, ...after] = decoder.decode(bytes).split(FENCE);
  // A lone fence closes a table whose opening one was not copied, or is a rule below its header.
  if (after.length === 0 && /^[^\n]*[,;\t|]/.test(before.trim()) && !before.trim().endsWith(":"))
    return undefined;
  if (after.slice(1).some((text) => text.trim()))
    throw fileError(file, "there are several Markdown code blocks. Keep the one that holds the table.");
  return new TextEncoder().encode(before.replace(/[^\r\n]/g, "") + inside);
}
