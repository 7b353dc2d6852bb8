// Text in any encoding, as UTF-8 bytes.

import { fileError } from "../input/findings.js";
import { quote, theOption } from "../input/wording.js";

const CHUNK = 1 << 22;
/** Bytes 0x80 to 0x9F of Windows-1252, which Node 20 decodes as control characters. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
/** Detection cannot tell these from the Windows pages that extend them and that files really use. */
const WINDOWS_TWIN: Record<string, string> = { "ISO-8859-1": "windows-1252", "ISO-8859-9": "windows-1254" };
const LEAST_CONFIDENCE = 30;
/** On fewer bytes of Latin words, the commonest code page is a better bet than letter statistics. */
const LEAST_SAMPLE = 100;

export function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, at) => bytes[at] === byte);
}

/** From a byte-order mark, or from the zero bytes that ASCII has in UTF-16. */
function evidentEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const sample = bytes.subarray(0, 512);
  if (!sample.includes(0)) return undefined;
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < sample.length / 8 || Math.min(...zeros) > sample.length / 16) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

export function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let start = 0, end; start < bytes.length; start = end) {
      // Chunks end between characters, because decoding a stream is much slower.
      end = Math.min(start + CHUNK, bytes.length);
      for (let step = 0; step < 3 && bytes[end] >> 6 === 2; step++) end++;
      decoder.decode(bytes.subarray(start, end));
    }
    return true;
  } catch {
    return false;
  }
}

function decoderFor(encoding: string): TextDecoder | undefined {
  try {
    return new TextDecoder(encoding.replace(/^cp-?(?=125)/i, "windows-"));
  } catch {
    return undefined;
  }
}

/** The words that are not ASCII: the numbers around them would drown the evidence. */
function foreignWords(bytes: Uint8Array): Uint8Array {
  const sample: number[] = [];
  const isText = (byte: number): boolean => byte >= 64 || byte === 32;
  for (let at = 0; at < bytes.length && sample.length < 20_000; at++) {
    if (bytes[at] < 0x80) continue;
    while (at > 0 && isText(bytes[at - 1])) at--;
    while (isText(bytes[at]) && sample.length < 20_000) sample.push(bytes[at++]);
    sample.push(32);
  }
  return Uint8Array.from(sample);
}

async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const sample = foreignWords(bytes);
  // A code page seldom forms valid UTF-8 by chance, so this is UTF-8 with a few stray bytes.
  const foreign = new TextDecoder().decode(sample).replace(/[ -~]/g, "");
  if (foreign.replaceAll("\ufffd", "").length > 0.6 * foreign.length) return "utf-8";
  const { analyse } = await import("./chardet.js");
  const matches = analyse(sample).filter(({ name }) => !name.startsWith("UTF") && decoderFor(name));
  // Western text has an accent here and there. Other scripts have whole words of high bytes.
  const isOtherScript =
    sample.filter((byte, at) => byte >= 0xc0 && sample[at + 1] >= 0xa1 && sample[at + 2] >= 0xc0).length >
    sample.length / 5;
  if (!isOtherScript && sample.length < LEAST_SAMPLE) return "windows-1252";
  const best = matches.find(({ confidence }) => confidence >= LEAST_CONFIDENCE)?.name;
  if (best) return WINDOWS_TWIN[best] ?? (best === "ISO-8859-2" ? "windows-1250" : best);
  return isOtherScript ? (matches[0]?.name ?? "windows-1251") : "windows-1252";
}

function transcode(bytes: Uint8Array, decoder: TextDecoder): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK) {
    let text = decoder.decode(bytes.subarray(start, start + CHUNK), { stream: start + CHUNK < bytes.length });
    if (decoder.encoding === "windows-1252")
      text = text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252[control.charCodeAt(0) - 0x80]);
    parts.push(new TextEncoder().encode(text));
  }
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** `guessed` is the code page, where nothing in the file or the options named one. */
export async function toUtf8(
  bytes: Uint8Array,
  declared?: string,
  file?: string,
): Promise<{ text: Uint8Array; guessed?: string }> {
  const hasMark = startsWith(bytes, 0xef, 0xbb, 0xbf);
  const body = hasMark ? bytes.subarray(3) : bytes;
  const known = hasMark ? undefined : (evidentEncoding(bytes) ?? declared);
  if (!known && isUtf8(body)) return { text: body };
  const encoding = known ?? (await guessCodePage(body));
  const decoder = decoderFor(encoding);
  if (!decoder) {
    throw fileError(
      file,
      `the encoding ${quote(encoding)} is not known. Set ${theOption("encoding", "windows-1252")} to a standard name, or save the file as UTF-8.`,
    );
  }
  return { text: transcode(body, decoder), guessed: known ? undefined : encoding };
}
