import { build, type BuildOptions } from "esbuild";

/** Bundles a script that imports from the project's root, as the package's own build would. */
export async function bundle(script: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    stdin: { contents: script, resolveDir: process.cwd() },
    bundle: true,
    platform: "node",
    external: ["bullmq", "ioredis"],
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}
