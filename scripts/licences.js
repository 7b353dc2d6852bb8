import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { build } from "esbuild";

async function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(await readFile(join(folder, "package.json"), "utf8"));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), "utf8")));
  // A few packages keep their licence at the end of the README.
  const readme = files.length ? "" : await readFile(join(folder, "README.md"), "utf8").catch(() => "");
  const text =
    texts.join("\n") ||
    /Copyright[^]*Permission is hereby granted[^]*/.exec(readme)?.[0] ||
    `Published under the ${license} licence by ${author?.name ?? author ?? "its authors"}.`;
  return { title: `${name} ${version} (${license})`, text: text.trim() };
}

/** The licences of the packages that these bundled files came from. Equal texts appear once. */
export async function licenceNotices(inputs) {
  const folders = inputs.flatMap((path) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const titlesByText = new Map();
  for (const { title, text } of await Promise.all([...new Set(folders)].sort().map(noticeOf))) {
    titlesByText.set(text, (titlesByText.get(text) ?? new Set()).add(title));
  }
  const notices = [...titlesByText].map(([text, titles]) => `${[...titles].join("\n")}\n\n${text}`);
  return `${["credit-tail bundles the following packages.", ...notices].join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}

/** Between them, these reach every dependency that any of the builds bundles. */
const ENTRIES = {
  node: ["src/cli/main.ts", "src/index.ts", "src/report/index.ts"],
  browser: ["src/web/main.ts", "src/web/engine/worker.ts"],
};

/** The package bundles its dependencies, so it has to carry their notices. */
export async function writeLicences(path, external) {
  const options = {
    bundle: true,
    format: "esm",
    outdir: "unwritten",
    write: false,
    metafile: true,
    external,
  };
  const builds = await Promise.all(
    Object.entries(ENTRIES).map(([platform, entryPoints]) => build({ ...options, platform, entryPoints })),
  );
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, await licenceNotices(builds.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
}
