import { createHash } from "node:crypto";
import { mkdir, writeFile } from "node:fs/promises";
import { bundle } from "./bundle.js";

/** Bundles the worker threads' code into one string for Node and browsers, so that no bundler has to find it. */
export async function generateWorker() {
  // workerpool asks for these only once it has found itself in Node.
  const external = ["worker_threads", "os", "child_process"];
  const { code: source } = await bundle("src/run/threads/entry.ts", { external });
  const hash = createHash("sha256").update(source).digest("hex").slice(0, 8);
  await mkdir("src/generated", { recursive: true });
  await writeFile(
    "src/generated/worker.ts",
    `export const WORKER_SOURCE: string = ${JSON.stringify(source)};\n` +
      `export const WORKER_HASH: string = "${hash}";\n`,
  );
}
