import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

const read = (...path) => readFileSync(join(...path), "utf8");
const manifestOf = (folder) => JSON.parse(read(folder, "package.json"));
const packageOf = (path) => /^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path)?.[0];

/** Where Node would find the package `name` from inside `folder`. */
function locate(name, folder) {
  const candidate = join(folder, "node_modules", name);
  if (existsSync(candidate)) return candidate;
  if (dirname(folder) === folder) throw new Error(`Cannot find the package ${name} for its licence.`);
  return locate(name, dirname(folder));
}

/** Some packages copy a dependency into their own files. Such a file names it, and does not import it. */
function copiedInto(path, folder) {
  const text = `${path.slice(folder.length)}\n${read(path)}`.toLowerCase();
  const isCopied = (name) => new RegExp(`(?<![\\w"'-])${name}(?![\\w-])`).test(text);
  return Object.keys(manifestOf(folder).dependencies ?? {})
    .filter(isCopied)
    .map((name) => locate(name, resolve(folder)));
}

function noticeOf(folder) {
  const { name, version, license, author } = manifestOf(folder);
  const files = readdirSync(folder);
  const texts = files.filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  // A few packages keep their licence at the end of the README.
  const readme = files.includes("README.md") ? read(folder, "README.md") : "";
  const text =
    texts.map((file) => read(folder, file)).join("\n") ||
    /Copyright[^]*Permission is hereby granted[^]*/.exec(readme)?.[0] ||
    `Published under the ${license} licence by ${author?.name ?? author ?? "its authors"}.`;
  return { title: `${name} ${version} (${license})`, text: text.trim() };
}

/** The licences of the packages that these bundled files came from. Equal texts appear once. */
export function licenceNotices(sources) {
  const folders = [...new Set(sources)].flatMap((path) => {
    const folder = packageOf(path);
    return folder ? [folder, ...copiedInto(path, folder)] : [];
  });
  const notices = [...new Set(folders)].map(noticeOf).sort((a, b) => (a.title < b.title ? -1 : 1));
  const titlesByText = new Map();
  for (const { title, text } of notices)
    titlesByText.set(text, (titlesByText.get(text) ?? new Set()).add(title));
  const sections = [...titlesByText].map(([text, titles]) => `${[...titles].join("\n")}\n\n${text}`);
  return `${["credit-tail bundles the following packages.", ...sections].join(`\n\n${"=".repeat(80)}\n\n`)}\n`;
}
