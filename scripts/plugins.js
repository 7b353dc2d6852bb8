// esbuild plugins that adapt the bundled dependencies.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";

/** Leaves out what the dependencies load and we never use. */
export const withoutExtras = {
  name: "without-extras",
  setup(build) {
    // Commander loads child_process for subcommands in files of their own, which slows every start.
    build.onLoad({ filter: /commander[\\/]lib[\\/]command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("require('node:child_process')", "undefined"),
    }));
    // linkedom looks for the native canvas package, and a user's bundler would look too.
    build.onLoad({ filter: /linkedom[\\/]commonjs[\\/]canvas\.cjs$/ }, () => ({
      contents: 'module.exports = require("./canvas-shim.cjs");',
    }));
    // workerpool's default worker names a source map, which a user's tools would then look for.
    build.onLoad({ filter: /workerpool[\\/]src[\\/]generated[\\/]embeddedWorker\.js$/ }, () => ({
      contents: "",
    }));
    // stdlib would log its iterations for a user who has set DEBUG.
    build.onLoad({ filter: /node_modules[\\/]debug[\\/]src[\\/](index|browser)\.js$/ }, () => ({
      contents: "module.exports = () => () => {};",
    }));
  },
};

/**
 * CommonJS dependencies `require` Node's own modules. An ES module has no `require`, and one made with
 * `createRequire` does not survive a user's bundler. So these become imports.
 */
export const builtinsAsImports = {
  name: "builtins-as-imports",
  setup(build) {
    build.onResolve({ filter: /^[\w:/]+$/ }, ({ path, kind }) =>
      kind === "require-call" && isBuiltin(path) ? { path, namespace: "builtin" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `import builtin from "node:${path.replace("node:", "")}"; module.exports = builtin;`,
    }));
  },
};
