import { createHash } from "node:crypto";
import { bundle } from "./bundle.js";
import { writeGenerated } from "./sources.js";

/** Bundles the worker threads' code into one string for Node and browsers, so that no bundler has to find it. */
export async function generateWorker() {
  // workerpool asks for these only once it has found itself in Node.
  const external = ["worker_threads", "os", "child_process"];
  const { code: source, sources } = await bundle("src/run/threads/entry.ts", { external });
  const hash = createHash("sha256").update(source).digest("hex").slice(0, 8);
  await writeGenerated("worker", { WORKER_SOURCE: source, WORKER_HASH: hash }, sources);
}
