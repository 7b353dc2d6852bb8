import { mkdir, readFile, writeFile } from "node:fs/promises";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const { SIMD128, BulkMemory, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
const FEATURES = SIMD128 | BulkMemory | MutableGlobals | NontrappingFPToInt | SignExt;
/** asconfig.json's `memoryBase` keeps the memory below the second number free. */
const POOL = { start: 64, end: 4096 };

/**
 * V8 does not inline Wasm calls, and AssemblyScript's `@inline` is not TypeScript that ESLint or
 * Prettier can parse. So Binaryen is run here, set to inline every function without a loop. Functions
 * with one stay apart, which leaves each hot loop all the registers.
 */
function optimise(bytes) {
  const module = binaryen.readBinary(bytes);
  module.setFeatures(FEATURES);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setFlexibleInlineMaxSize(400);
  binaryen.setOneCallerInlineMaxSize(0);
  for (let depth = 0; depth < 3; depth++) module.optimize();
  return module.emitText();
}

/** V8 rebuilds a vector constant with three instructions on every turn of a loop. A load takes one. */
function poolConstants(text) {
  const pool = [];
  const loading = text.replace(/\(v128\.const i32x4 ((?:0x\w{8} ?){4})\)/g, (constant, words) => {
    if (/^[0x ]+$/.test(words)) return constant;
    if (!pool.includes(words)) pool.push(words);
    return `(v128.load (i32.const ${POOL.start + 16 * pool.indexOf(words)}))`;
  });
  if (POOL.start + 16 * pool.length > POOL.end) throw new Error("The pool of constants is full.");
  const bytes = Buffer.from(Uint32Array.from(pool.join(" ").split(" "), Number).buffer);
  const segment = `(data (i32.const ${POOL.start}) "${bytes.toString("hex").replace(/../g, "\\$&")}")`;
  const module = binaryen.parseText(loading.replace(/^ \(export /m, (first) => `${segment}\n${first}`));
  module.setFeatures(FEATURES);
  return module.emitBinary();
}

/** Each field's type and byte offset, by struct, laid out as AssemblyScript lays out an unmanaged class. */
function fieldsOf(source) {
  const structs = [...source.matchAll(/^export class (\w+) \{([^}]*)\}/gm)].map(([, name, body]) => {
    let end = 0;
    const fields = [...body.matchAll(/(\w+): (\w+);/g)].map(([, field, type]) => {
      const size = type === "f64" ? 8 : 4;
      end = Math.ceil(end / size) * size + size;
      return [field, [type, end - size]];
    });
    return [name, Object.fromEntries(fields)];
  });
  return Object.fromEntries(structs);
}

/** Compiles the kernel and embeds its bytes, so that no bundler has to know about Wasm. */
export async function generateWasm() {
  const { error, stderr } = await asc.main(["assembly/index.ts", "--target", "release"]);
  if (error) {
    // Left uncaught, an error would be printed under megabytes of Binaryen's source.
    console.error(`The kernel did not compile:\n${stderr.toString()}`);
    process.exit(1);
  }
  const base64 = Buffer.from(poolConstants(optimise(await readFile("build/kernel.wasm")))).toString("base64");
  await mkdir("src/generated", { recursive: true });
  const fields = JSON.stringify(fieldsOf(await readFile("assembly/structs.ts", "utf8")));
  await writeFile(
    "src/generated/wasm.ts",
    `export const WASM_BASE64: string = "${base64}";\nexport const FIELDS = ${fields} as const;\n`,
  );
}
