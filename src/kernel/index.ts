import { InputError } from "../input/error.js";
import { type Notice, warning } from "../input/notice.js";
import type { KernelName } from "../input/settings.js";
import { theOption } from "../input/wording.js";
import { JsKernel } from "./js/index.js";
import type { Kernel } from "./kernel.js";
import { WasmKernel } from "./wasm/index.js";

/** A run holds the sketch's kernel and the blocks' at once, and each reserves gigabytes of addresses. */
const HELD_AT_ONCE = 2;

/** Other threads or runs may have taken the room that `chooseKernel` found. Changing kernel then would change the figures. */
export function createKernel(name: KernelName): Kernel {
  if (name === "js") return new JsKernel();
  try {
    return new WasmKernel();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      `WebAssembly could not get any more memory here. Use fewer threads or runs at once, or set ${theOption("kernel", "js")}, which is slower.`,
    );
  }
}

/** The kernel asked for if it can run here, and otherwise the JS one, with a warning. */
export function chooseKernel(wanted: KernelName): { name: KernelName; notices: Notice[] } {
  try {
    if (wanted === "wasm") Array.from({ length: HELD_AT_ONCE }, () => new WasmKernel());
    return { name: wanted, notices: [] };
  } catch (error) {
    const cause =
      error instanceof RangeError
        ? "WebAssembly could not get its memory here"
        : "WebAssembly with SIMD is not available here";
    const message = `${cause}, so the JavaScript kernel ran. The figures are as good, but take several times longer.`;
    return { name: "js", notices: [warning("kernel-fallback", message)] };
  }
}
