import { FIELDS, WASM_BASE64 } from "../../generated/wasm.js";
import { InputError } from "../../input/error.js";
import { theOption } from "../../input/wording.js";
import type { Key } from "../../math/random.js";
import type { Kernel } from "../kernel.js";
import type { Counting, KernelBook, Sampling } from "../structs.js";
import { Room, samplingRoom, scratchFor } from "./room.js";

const PAGE = 65536;
const MOST_BYTES = 2 ** 32 - PAGE;
const ALIGNMENT = 64;
/** In the order of `addressOf`. The heap comes after them. */
const STRUCTS = ["Book", "Scratch", "Sampling", "Counting"] as const;

interface Exports extends Pick<Kernel, "prepareLine" | "simulate" | "pickCount" | "bound"> {
  memory: WebAssembly.Memory;
  addressOf(struct: number): number;
  prepareBook(): void;
  startStreams(a: number, b: number, c: number, d: number, strata: number): void;
}

type Typed = Float64Array | Float32Array | Int32Array;
type Fields = Record<string, number | Typed | Room | undefined>;
type Structs = Partial<Record<(typeof STRUCTS)[number], object>>;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node's decoder saves milliseconds of start-up.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
const bytesOf = (value: Fields[string]): number =>
  typeof value === "object" ? aligned(value.byteLength) : 0;

let compiled: WebAssembly.Module | undefined;

/** Its constructor throws where Wasm, its SIMD or its memory is not to be had. */
export class WasmKernel implements Kernel {
  private readonly wasm = new WebAssembly.Instance((compiled ??= new WebAssembly.Module(decode(WASM_BASE64))))
    .exports as unknown as Exports;
  readonly prepareLine = this.wasm.prepareLine;
  readonly simulate = this.wasm.simulate;
  readonly pickCount = this.wasm.pickCount;
  readonly bound = this.wasm.bound;
  private loaded = { end: 0, names: 0, events: 0, summedStates: 0 };
  /** Memory beyond this is still zero, and takes no room until it is written. */
  private used = 0;

  private reserve(start: number, end: number): void {
    const { memory } = this.wasm;
    try {
      if (end > MOST_BYTES) throw new RangeError();
      memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE)));
    } catch {
      const limit =
        end > MOST_BYTES ? "4,096 MiB is the most on any machine" : "less is allowed or free here";
      throw new InputError(
        `This run needs ${Math.ceil(end / 2 ** 20).toLocaleString("en-US")} MiB of WebAssembly memory, and cannot get it: ${limit}. Pool equal loans with a count column, ask for contributions at fewer levels, or set ${theOption("kernel", "js")}, which is slower.`,
      );
    }
    new Uint8Array(memory.buffer).fill(0, start, Math.min(end, this.used));
    this.used = Math.max(this.used, end);
  }

  /** Copies the structs' arrays in from `start` on, and gives the structs back with views of those copies. */
  private place<T extends Structs>(structs: T, start: number): { placed: T; end: number } {
    const all = Object.entries(structs) as [(typeof STRUCTS)[number], Fields][];
    const sizes = all.flatMap(([, fields]) => Object.values(fields).map(bytesOf));
    this.reserve(
      start,
      sizes.reduce((end, size) => end + size, start),
    );
    const { buffer } = this.wasm.memory;
    const data = new DataView(buffer);
    let end = start;
    const placed = all.map(([name, fields]) => {
      const copy = { ...fields };
      for (const [field, [type, offset]] of Object.entries(FIELDS[name])) {
        const [value, address] = [fields[field], this.wasm.addressOf(STRUCTS.indexOf(name)) + offset];
        if (type === "f64") data.setFloat64(address, value as number, true);
        else data.setUint32(address, typeof value === "number" ? value : bytesOf(value) && end, true);
        if (typeof value === "object" && !(value instanceof Room)) {
          const Kind = value.constructor as Float64ArrayConstructor;
          (copy[field] = new Kind(buffer, end, value.length)).set(value);
        }
        end += bytesOf(value);
      }
      return [name, copy];
    });
    return { placed: Object.fromEntries(placed), end };
  }

  load(book: KernelBook): void {
    const { end } = this.place(
      { Book: book, Scratch: scratchFor(book) },
      aligned(this.wasm.addressOf(STRUCTS.length)),
    );
    this.loaded = { end, names: book.names, events: book.events, summedStates: book.summedStates };
    this.wasm.prepareBook();
  }

  configure(sampling: Sampling, counting: Counting): { sampling: Sampling; counting: Counting } {
    const Sampling = { ...sampling, ...samplingRoom(sampling, this.loaded) };
    const { placed } = this.place({ Sampling, Counting: counting }, this.loaded.end);
    return { sampling: placed.Sampling, counting: placed.Counting };
  }

  startStreams(key: Key, strata: number): void {
    this.wasm.startStreams(...key, strata);
  }
}
