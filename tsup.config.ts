// `npm run build` writes the whole package to dist/. Two variables change that:
//
//   BUILD_DIR=build/try    another output folder (never emptied)
//   BUILD_ONLY=command     only cli.cjs and its chunks, in a second or two, and without `app`
//
// So `BUILD_DIR=build/try BUILD_ONLY=command npx tsup` gives build/try/cli.cjs. It bundles whatever
// src/generated holds: refresh that with `npm run generate`, or a part with `npm run generate wasm worker`.
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { type Plugin, transform } from "esbuild";
import { defineConfig, type Options } from "tsup";
import { licenceNotices } from "./scripts/licences.js";
import { builtinsAsImports, withoutExtras } from "./scripts/plugins.js";
import { writeSchemas } from "./scripts/schemas.js";
import { sourcesOf } from "./scripts/sources.js";
import { PLURAL_OF_FLAG } from "./src/input/model-file.js";

const outDir = process.env.BUILD_DIR ?? "dist";
const library = { index: "src/index.ts", report: "src/report/index.ts" };
const command = { cli: "src/cli/launch.ts", command: "src/cli/main.ts" };
// The queue's libraries are optional peers.
const external = ["bullmq", "ioredis"];

/** The package bundles its dependencies, so it has to carry their notices. Each build adds those that it holds. */
const bundled: string[] = [];
const withLicences: Plugin = {
  name: "licences",
  setup(build) {
    build.onEnd(({ metafile }) => {
      if (!metafile) return;
      bundled.push(...sourcesOf(metafile));
      mkdirSync(outDir, { recursive: true });
      writeFileSync(`${outDir}/THIRD-PARTY-LICENSES.txt`, licenceNotices(bundled));
    });
  },
};
const plugins = [withoutExtras, withLicences];

const common: Options = {
  outDir,
  format: "esm",
  target: "es2022",
  // Charts, workbooks, the page and the queue become chunks that load only when asked for.
  splitting: true,
  minifySyntax: true,
  minifyWhitespace: true,
  removeNodeProtocol: false,
  external,
  esbuildPlugins: plugins,
  // `npm pack` runs the build, and its callers read the tarball's name from standard output.
  silent: true,
  esbuildOptions(options) {
    options.chunkNames = "chunks/[name]-[hash]";
    options.legalComments = "none";
    // Only ES modules can be cut down to the parts that we use.
    options.mainFields = options.platform === "browser" ? ["browser", "module", "main"] : ["module", "main"];
  },
};

const esm: Options = { ...common, entry: library, esbuildPlugins: [...plugins, builtinsAsImports] };

async function saveBytecode(): Promise<void> {
  // Without its stamp, an earlier build's bytecode is not loaded.
  rmSync(`${outDir}/bytecode.json`, { force: true });
  const input = "id,sector,ead,pd,lgd\nA,X,100,0.01,0.4\nB,Y,250,0.02,0.5\nC,Y,70.5,0.005,0.6\n";
  execFileSync(process.execPath, ["scripts/code-cache.js", `${outDir}/cli.cjs`], { input, stdio: "pipe" });
}

/** A user's bundler follows only a plain `require`, and takes it as optional only right inside a `try`. */
function withPlainRequires(source: string): string {
  const optional = new RegExp(`\\bimport(?=\\("(${external.join("|")})"\\))`, "g");
  return source.replace(optional, "require").replace(/\b__require(?=\(")/g, "require");
}

// esbuild splits only ES modules. tsup's own way round that also rewrites `?.` and class fields into
// slow helper calls, so the chunks are split as ES modules and then converted one by one.
const commonJs: Options = {
  ...common,
  entry: { ...library, ...command },
  onSuccess: saveBytecode,
  outExtension: () => ({ js: ".cjs" }),
  plugins: [
    {
      name: "chunks-to-commonjs",
      async renderChunk(source, { path }) {
        const { code } = await transform(withPlainRequires(source), {
          format: "cjs",
          platform: "node",
          minifyWhitespace: true,
          supported: { "dynamic-import": false },
        });
        // Exports come out as getters, which would slow every call from one shared chunk into another.
        return {
          code: basename(path).startsWith("chunk-") ? `${code};module.exports={...module.exports};` : code,
        };
      },
    },
  ],
};

const browser: Options = {
  ...common,
  entry: library,
  outDir: `${outDir}/browser`,
  platform: "browser",
  minify: true,
  onSuccess: async () => writeSchemas(`${outDir}/schema`, PLURAL_OF_FLAG),
};

const declarations: Options = { ...common, entry: library, format: ["esm", "cjs"], dts: { only: true } };

export default defineConfig(() => {
  if (process.env.BUILD_ONLY === "command") {
    // The page takes longest to generate, and only the `app` command needs it.
    return {
      ...commonJs,
      entry: command,
      esbuildPlugins: [withoutExtras],
      external: [...external, /generated\/page/],
    };
  }
  // tsup's `clean` would let the parallel builds delete each other's files.
  if (outDir === "dist") rmSync(outDir, { recursive: true, force: true });
  return [esm, commonJs, browser, declarations];
});
