// Which files a build really holds, for the licence notices.
import { readFileSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";

/** The compiler links in its runtime and its standard library, whose maths comes from musl. */
const LINKED = ["rt/stub.ts", "math.ts"].map((file) => `node_modules/assemblyscript/std/assembly/${file}`);

function originsOf(path) {
  if (path === "src/generated/wasm.ts") return LINKED;
  return path.startsWith("src/generated/") ? JSON.parse(readFileSync(`${path}.sources`, "utf8")) : path;
}

/** The files that gave bytes to an esbuild output. One of src/generated stands for what it was made from. */
export function sourcesOf({ outputs }) {
  const used = Object.values(outputs).flatMap(({ inputs }) =>
    Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0),
  );
  return [...new Set(used)].flatMap(originsOf);
}

/** Writes src/generated/<name>.ts with these string constants, and beside it what they were made from. */
export async function writeGenerated(name, constants, sources) {
  const lines = Object.entries(constants).map(
    ([constant, text]) => `export const ${constant}: string = ${JSON.stringify(text)};\n`,
  );
  await mkdir("src/generated", { recursive: true });
  await writeFile(`src/generated/${name}.ts`, lines.join(""));
  await writeFile(`src/generated/${name}.ts.sources`, JSON.stringify(sources));
}
