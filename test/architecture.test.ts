import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, it } from "vitest";

/** As in docs/architecture.md: each may import only from itself and from those before it. */
const LAYERS =
  "generated version math input read book basel cases result model plan kernel block estimate sketch methods run allocate engine index examples report shell web cli".split(
    " ",
  );

const files = readdirSync("src", { recursive: true })
  .filter((file) => file.endsWith(".ts") && !file.startsWith("generated"))
  .map((file) => join("src", file));
const layerOf = (file) => LAYERS.indexOf(relative("src", file).split(/[/.]/)[0]);
const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map((match) => match[1]);
const ownImportsOf = (file) =>
  importsOf(file)
    .filter((name) => name.startsWith(".") && name.endsWith(".js"))
    .map((name) => join(dirname(file), name.replace(/\.js$/, ".ts")));

it("imports run one way between layers", () => {
  expect(files.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(
    files.flatMap((file) =>
      ownImportsOf(file)
        .filter((other) => layerOf(other) > layerOf(file))
        .map((other) => `${file} → ${other}`),
    ),
  ).toEqual([]);
});

it("only the command and the Node executors import node: modules", () => {
  const users = files.filter((file) => importsOf(file).some((name) => name.startsWith("node:")));
  expect(users.filter((file) => !/^src\/(cli\/|run\/queue\/|run\/platform\/node)/.test(file))).toEqual([]);
});

it("spells no flag where the page could show it, since only theOption's wording gets the page's terms", () => {
  const shown = files.filter((file) => !/^src\/(cli\/|run\/queue\/|input\/wording)/.test(file));
  const spellsFlag = (file) => /[\w,] --[a-z][a-z-]+(?:[ ,)`"]|\.\W)/.test(readFileSync(file, "utf8"));
  expect(shown.filter(spellsFlag)).toEqual([]);
});
