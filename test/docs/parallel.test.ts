// The commands of docs/parallel.md, with a Redis on loopback in place of its example's.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter } from "node:path";
import { expect, it } from "vitest";
import { CLI, workspace } from "../cli/command.js";
import { SKIP_REDIS, startChild, startRedis } from "../run/redis.js";

const { folder, path, run, json, write } = workspace();
const page = readFileSync("docs/parallel.md", "utf8");
const rows = Array.from({ length: 200 }, (_, at) => `${"AB"[at % 2]},${100 + at},0.01,0.45,0.4`);
write("loans.csv", ["desk,ead,pd,lgd,loading", ...rows].join("\n"));

/** All but how it was run. */
const figuresOf = (result: object) =>
  JSON.stringify(result, (key, value) => (key === "threads" || key === "seconds" ? undefined : value));

it("gives the same result on one thread and on four", () => {
  symlinkSync(CLI, path("credit-tail"));
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH };
  const { stderr } = spawnSync("sh", ["-c", /```sh\n([^`]*)/.exec(page)![1]], {
    cwd: folder,
    env,
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  const [one, four] = ["one.json", "four.json"].map((name) => JSON.parse(readFileSync(path(name), "utf8")));
  expect(figuresOf(four)).toBe(figuresOf(one));
});

it.skipIf(SKIP_REDIS)("serves every command with the rights that it names, until Ctrl-C", async (context) => {
  const { client, port } = await startRedis(context);
  const rights = /needs the rights `(.*?)`/.exec(page)![1].split(" ");
  await client.call("ACL", "SETUSER", "analyst", "on", ">hunter2", ...rights);
  const url = `redis://analyst:hunter2@127.0.0.1:${port}`;
  const [serve, risk] = [...page.matchAll(/^npx credit-tail (.*) --queue /gm)].map(([, words]) => words);
  const worker = startChild(context, process.execPath, [CLI, serve, "--queue", url]);
  await worker.says(/^Serving/);

  const shown = run(`${risk} --max-scenarios 20000 --report report.html --queue ${url}`);
  expect(shown.stdout).toMatch(/^VaR 99\.9% /m);
  for (const words of [
    "risk loans.csv --by desk --level 99 --level 99.9 --tranche 3%-6% --copula t --df 5",
    "what-if loans.csv --each desk",
    "basel loans.csv",
  ].map((command) => `${command} --scenarios 4000`))
    expect(figuresOf(json(`${words} --queue ${url}`)), words).toBe(figuresOf(json(words)));
  const compared = json(`compare loans.csv --runs 2 --methods auto --scenarios 500 --queue ${url}`);
  expect(compared.figures[0].methods).toHaveLength(2);

  worker.process.kill("SIGINT");
  expect(await worker.exited).toEqual([null, "SIGINT"]);
  const said = [shown.stdout, shown.stderr, readFileSync(path("report.html")), ...worker.lines].join("\n");
  expect(said).toMatch(/^Joined run/m);
  expect(said).not.toContain("hunter2");
});
