import { type Notice, warning } from "../input/notice.js";
import type { KernelName } from "../input/settings.js";
import { JsKernel } from "./js/index.js";
import type { Kernel } from "./kernel.js";
import { WasmKernel } from "./wasm/index.js";

export function createKernel(name: KernelName): Kernel {
  return name === "wasm" ? new WasmKernel() : new JsKernel();
}

/** The kernel asked for if it can run here, and otherwise the JS one, with a warning. */
export function chooseKernel(wanted: KernelName): { name: KernelName; notices: Notice[] } {
  try {
    createKernel(wanted);
    return { name: wanted, notices: [] };
  } catch (error) {
    const cause =
      error instanceof RangeError
        ? "WebAssembly could not get any memory here"
        : "WebAssembly with SIMD is not available here";
    const message = `${cause}, so the JavaScript kernel ran. The figures are as good, but take several times longer.`;
    return { name: "js", notices: [warning("kernel-fallback", message)] };
  }
}
