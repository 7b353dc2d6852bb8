// The launcher beside a command whose source prints "source", and whose saved bytecode prints "cached".
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { BUILD, workspace } from "../cli/command.js";

const { folder, path, write } = workspace();
const stamp = readFileSync(join(BUILD, "bytecode.json"), "utf8");
const node = (...words: string[]) => execFileSync(process.execPath, words, { encoding: "utf8" }).trim();

beforeAll(() => {
  cpSync(BUILD, folder, { recursive: true });
  write("command.cjs", 'console.log("cached")');
  node("scripts/code-cache.js", path("cli.cjs"));
  write("command.cjs", 'console.log("source")');
});

it("uses the bytecode that this Node saved", () => {
  write("bytecode.json", stamp);
  expect(node(path("cli.cjs"))).toBe("cached");
});

it.each([
  ["release", `"node":"${process.versions.node}"`, '"node":"20.0.1"'],
  ["processor", process.arch, "other"],
  ["build of this release", /,\d+,/, ",1,"],
])("ignores the bytecode of another %s, although V8 would take it", (_, ours, theirs) => {
  write("bytecode.json", stamp.replace(ours, theirs));
  expect(node(path("cli.cjs"))).toBe("source");
});

it("ignores bytecode of unknown origin", () => {
  rmSync(path("bytecode.json"));
  expect(node(path("cli.cjs"))).toBe("source");
});
