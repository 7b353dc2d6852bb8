import { mkdir, readFile, writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/**
 * V8 does not inline Wasm calls, and AssemblyScript's `@inline` is not TypeScript that ESLint or
 * Prettier can parse. So a second Binaryen pass inlines every function without a loop.
 */
function inlineHelpers(bytes) {
  const module = binaryen.readBinary(bytes);
  const { SIMD128, BulkMemory, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | MutableGlobals | NontrappingFPToInt | SignExt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(400);
  binaryen.setOneCallerInlineMaxSize(0);
  for (let depth = 0; depth < 3; depth++) module.runPasses(["inlining-optimizing"]);
  return module.emitBinary();
}

/** Compiles the kernel and embeds its bytes, so that no bundler has to know about Wasm. */
export async function generateWasm() {
  const { error, stderr } = await asc.main(["assembly/index.ts", "--target", "release"]);
  if (error) {
    // Left uncaught, an error would be printed under megabytes of Binaryen's source.
    console.error(`The kernel did not compile:\n${stderr.toString()}`);
    process.exit(1);
  }
  const base64 = Buffer.from(inlineHelpers(await readFile("build/kernel.wasm"))).toString("base64");
  await mkdir("src/generated", { recursive: true });
  await writeFile("src/generated/wasm.ts", `export const WASM_BASE64: string = "${base64}";\n`);
}
