import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { withScenarioFile } from "../../src/cli/scenario-file.js";
import { THREE_LOANS, workspace } from "./command.js";

const { folder, path, run, json, write } = workspace();
const QUICK = "--scenarios 1000 --threads 1";
write("three.csv", THREE_LOANS);
const read = (name) => readFileSync(path(name), "utf8");

function expectRefusal(words, cure) {
  const { status, stderr } = run(words);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cure)]);
}

describe("what-if", () => {
  mkdirSync(path("plans"));
  write("plans/deal.csv", "Loan;Exposure;PD (%);LGD;Loading\nD;50;1,5;1;0,5\n");
  write("plans/next.csv", THREE_LOANS.replace("South,100", "South,130"));
  write("plans/pds.csv", "rating,pd\nB,0.05\n");
  write(
    "plans/cases.json",
    JSON.stringify({
      deal: { add: "deal.csv" },
      next: { portfolio: "next.csv" },
      rated: { portfolio: [{ id: "A", rating: "B", ead: 300, lgd: 1 }], options: { pdTable: "pds.csv" } },
    }),
  );

  it("reads the files that cases name from beside them, and takes --add and --each too", () => {
    const { cases } = json(`what-if three.csv plans/cases.json --add plans/deal.csv --each desk ${QUICK}`);
    expect(cases.map(({ name, change }) => [name, change.exposure, +change.expectedLoss.toFixed(6)])).toEqual(
      [
        ["deal", 50, 0.75],
        ["next", 30, 0.6],
        ["rated", 0, 9],
        ["add deal.csv", 50, 0.75],
        ["without North", -200, -4],
        ["North alone", -100, -2],
        ["without South", -100, -2],
        ["South alone", -200, -4],
      ],
    );
  });

  it("prints the changes and writes a report, from a model file that also serves risk", () => {
    write("plans/model.json", JSON.stringify({ add: "deal.csv", level: 99, scenarios: 1000 }));
    expect(run("what-if three.csv --model plans/model.json --report changes.html").stdout).toMatch(
      /Changes at 99%\n.*\n.*\nadd deal.csv /,
    );
    expect(read("changes.html")).toContain("add deal.csv");
    expect(json("risk three.csv --model plans/model.json").exposure).toBe(300);
  });

  it("refuses with the cure", () => {
    write("twice.json", '{ "a": { "only": { "id": "A" } }, "a": {} }');
    write("lost.json", '{ "a": { "add": "nowhere.csv" } }');
    expectRefusal("what-if three.csv", /there is no case.*--add FILE/);
    expectRefusal("what-if three.csv plans/deal.csv", /--add plans\/deal.csv/);
    expectRefusal("what-if three.csv twice.json", /"a" stands twice/);
    expectRefusal("what-if three.csv lost.json", /Cannot read "nowhere.csv"/);
    expectRefusal("what-if three.csv --add plans/deal.csv --report plans/deal.csv", /an input of this run/);
  });
});

it("basel prints the bridge, and writes each row's capital and a report", () => {
  write("irb.csv", "id,desk,ead,pd,lgd,maturity\n=A,North,100,1%,45%,2.5\n");
  const { stdout } = run(`basel irb.csv --by desk --contributions capital.csv --report bridge.html ${QUICK}`);
  expect(stdout).toMatch(/IRB formula +7\.385\d? +exact[^]*Capital by desk[^]*not a regulatory return/);
  const [headers, cells] = read("capital.csv")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const row = Object.fromEntries(headers.map((header, at) => [header, cells[at]]));
  expect(row).toMatchObject({ id: "'=A", desk: "North", irb_class: "corporate", exposure: "100" });
  expect(+row.risk_weight).toBeCloseTo(0.9232, 4);
  expect(+row.economic_capital).toBeCloseTo(45 - 0.45, 6);
  expect(read("bridge.html")).toContain("Name concentration");
});

describe("the file of scenarios", () => {
  const columns = ["weight", "loss", "=market"];

  it("has one header and every chunk", async () => {
    await withScenarioFile(path("chunks.csv"), async ({ onScenarios }) => {
      await onScenarios({ columns, values: Float64Array.of(0.5, 0, 1, 0.25, 10, -1) });
      await onScenarios({ columns, values: Float64Array.of(0.25, 20, -2.5) });
    });
    expect(read("chunks.csv")).toBe("\ufeffweight,loss,'=market\n0.5,0,1\n0.25,10,-1\n0.25,20,-2.5\n");
  });

  it("does not appear if the run fails, whose error is kept", async () => {
    const [before, fault] = [readdirSync(folder), new Error("The run failed.")];
    const failing = withScenarioFile(path("half.csv"), async ({ onScenarios }) => {
      await onScenarios({ columns, values: Float64Array.of(1, 0, 0) });
      throw fault;
    });
    await expect(failing).rejects.toBe(fault);
    expect(readdirSync(folder)).toEqual(before);
  });

  it("is a CSV file, and no input", () => {
    expectRefusal("risk three.csv --export-scenarios all.xlsx", /End "all.xlsx" in .csv/);
    expectRefusal("risk three.csv --export-scenarios three.csv", /an input of this run/);
  });
});
