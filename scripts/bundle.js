import { build } from "esbuild";
import { withoutExtras } from "./plugins.js";
import { sourcesOf } from "./sources.js";

/** One entry as one minified script, to be kept in a string. Also lists the files that went into it. */
export async function bundle(entry, options = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    write: false,
    metafile: true,
    plugins: [withoutExtras],
    ...options,
  });
  return { code: outputFiles[0].text, sources: sourcesOf(metafile) };
}
