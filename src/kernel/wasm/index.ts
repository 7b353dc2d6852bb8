import { WASM_BASE64 } from "../../generated/wasm.js";
import type { Model } from "../../model/model.js";
import type { Kernel, KernelFactory, Setup } from "../kernel.js";
import { imageOf } from "./image.js";

const PAGE = 65536;
const ALIGNMENT = 64;

interface Exports {
  memory: WebAssembly.Memory;
  heapBase(): number;
  setKey(a: number, b: number, c: number, d: number): void;
  setZones(centre: number, window: number, lever: number, tail: number): void;
  tabulateLosses(): void;
  simulate(rows: number): void;
  replay(row: number): void;
  allocate(row: number, rung: number, loss: number, weight: number, theta: number): void;
}

function createKernel(module: WebAssembly.Module, model: Model, setup: Setup): Kernel {
  const { exports } = new WebAssembly.Instance(module);
  const wasm = exports as unknown as Exports;
  const setGlobal = (name: string, value: number): void =>
    void ((exports[name] as WebAssembly.Global).value = value);
  const { scalars, arrays } = imageOf(model, setup);

  const offsets = new Map<string, number>();
  let end = wasm.heapBase();
  for (const [name, array] of Object.entries(arrays)) {
    if (!array) continue;
    offsets.set(name, Math.ceil(end / ALIGNMENT) * ALIGNMENT);
    end = offsets.get(name)! + array.length * array.kind.BYTES_PER_ELEMENT;
  }
  wasm.memory.grow(Math.ceil(end / PAGE));
  const view = <T extends Float64Array | Float32Array | Int32Array = Float64Array>(name: string): T =>
    new arrays[name]!.kind(wasm.memory.buffer, offsets.get(name), arrays[name]!.length) as T;
  for (const [name, offset] of offsets) {
    setGlobal(name, offset);
    arrays[name]!.fill?.(view(name));
  }
  for (const [name, value] of Object.entries(scalars)) setGlobal(name, value);
  if (!model.pricing) wasm.tabulateLosses();

  const sums = (name: string): Float64Array => view(name).subarray(0, model.positions.size.length);
  return {
    inputs: view("inputs"),
    outputs: view("outputs"),
    rungLoss: view("rungLoss"),
    rungWeight: view<Float32Array>("rungWeight"),
    sums: { window: sums("windowSum"), tail: sums("tailSum"), lever: sums("leverSum") },
    setKey: (key) => wasm.setKey(...key),
    setZones: (zones) => wasm.setZones(zones.centre, zones.windowReach, zones.leverReach, zones.tailStart),
    simulate: wasm.simulate,
    replay: wasm.replay,
    allocate: wasm.allocate,
  };
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node's decoder saves milliseconds of start-up.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

let compiled: WebAssembly.Module | undefined;

/** Throws where Wasm or its SIMD is missing or forbidden. */
export function loadWasmKernel(): KernelFactory {
  const module = (compiled ??= new WebAssembly.Module(decode(WASM_BASE64)));
  return (model, setup) => createKernel(module, model, setup);
}
