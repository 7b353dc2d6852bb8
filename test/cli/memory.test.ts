import { spawnSync } from "node:child_process";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { InputError, risk } from "../../src/index.js";
import { layOut } from "../../src/kernel/layout.js";
import { WasmKernel } from "../../src/kernel/wasm/index.js";
import { GRANULAR, planningOf } from "../support/parts.js";
import { CLI, NODE, THREE_LOANS, workspace } from "./command.js";

const { folder, json, write } = workspace();
write("three.csv", THREE_LOANS);
write("no-wasm.cjs", "delete globalThis.WebAssembly;");
const loans = Array.from({ length: 20_000 }, (_, at) => `${1 + at / 1000},0.01,0.5,0.4\n`);
write("large.csv", `ead,pd,lgd,loading\n${loans.join("")}`);

function run([program, ...words]: string[], file: string, threads: number) {
  const flags = `risk ${file} --level 0.99 --scenarios 4000 --threads ${threads} --json`.split(" ");
  return spawnSync(program, [...words, CLI, ...flags], { cwd: folder, encoding: "utf8", timeout: 120_000 });
}

function resultOf({ status, stdout, stderr }) {
  expect(status, stderr).toBe(0);
  const result = JSON.parse(stdout);
  expect(result.levels[0].var.value).toBe(100);
  return result;
}

describe.each([1, 2])("on %i threads", (threads) => {
  it("runs in JavaScript, with a warning, where Wasm gets no memory", () => {
    const result = resultOf(run([NODE, "--wasm-max-mem-pages=0"], "three.csv", threads));
    expect(result.run).toMatchObject({ kernel: "js", threads });
    expect(result.warnings).toEqual([expect.stringContaining("could not get its memory")]);
  });

  it("gives the JS kernel's figures, with a warning, where Wasm is missing", () => {
    const result = resultOf(run([NODE, "--require", "./no-wasm.cjs"], "three.csv", threads));
    const asked = json("risk three.csv --level 0.99 --scenarios 4000 --kernel js");
    expect([result.run.kernel, result.levels]).toEqual(["js", asked.levels]);
    expect(result.warnings.join()).toMatch(/JavaScript kernel/);
  });

  it("refuses a book that Wasm's memory cannot hold, and names the cure", () => {
    const { status, stdout, stderr } = run([NODE, "--wasm-max-mem-pages=16"], "large.csv", threads);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^error: This run needs \d+ MiB of WebAssembly memory.*--kernel js.*\n$/);
  });

  // Each Wasm memory reserves about 10 GiB of addresses, so these have room for none, one and two.
  // Half of them leave too little beside those for a worker to start.
  it.runIf(process.platform === "linux").each([1.25, 4, 11.25, 14, 21.5, 24])(
    "runs within %f GiB of addresses",
    (limit) => {
      resultOf(
        run(["sh", "-c", `ulimit -v ${limit * 2 ** 20} && exec "$0" "$@"`, NODE], "three.csv", threads),
      );
    },
  );
});

it("refuses what no Wasm memory can hold", async () => {
  const { model } = await planningOf([GRANULAR]);
  const { book } = layOut(model, { members: "pooled", summed: [], onTop: [] });
  const load = () => new WasmKernel().load({ ...book, steps: 2 ** 30 });
  expect(load).toThrow(/4,096 MiB is the most on any machine/);
});

it("refuses clearly where the room for Wasm goes in mid-run", async () => {
  onTestFinished(() => void vi.restoreAllMocks());
  const onProgress = () =>
    vi.spyOn(WebAssembly, "Instance").mockImplementation(function () {
      throw new RangeError("Out of memory");
    });
  const error = await risk([{ ead: 1, pd: 0.02, lgd: 1, loading: 0.5 }], { onProgress }).catch(
    (error) => error,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/could not get any more memory.*kernel/);
});
