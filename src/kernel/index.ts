import type { KernelName } from "../input/settings.js";
import { createJsKernel } from "./js/index.js";
import type { KernelFactory } from "./kernel.js";
import { loadWasmKernel } from "./wasm/index.js";

export function kernelFactory(name: KernelName): KernelFactory {
  return name === "wasm" ? loadWasmKernel() : createJsKernel;
}

/** The kernel asked for if it can run here, and otherwise the JS one, with a warning. */
export function chooseKernel(wanted: KernelName): { name: KernelName; warnings: string[] } {
  try {
    kernelFactory(wanted);
    return { name: wanted, warnings: [] };
  } catch {
    const warning =
      "WebAssembly with SIMD is not available here, so the JavaScript kernel ran. The figures are as good, but take several times longer.";
    return { name: "js", warnings: [warning] };
  }
}
