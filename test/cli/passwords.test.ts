// A slip can put the queue's URL in any argument. Nothing here reaches a server.
import { expect, it } from "vitest";
import { THREE_LOANS, workspace } from "./command.js";

const { run, write } = workspace();
const URL = "redis://ann:hunter2@127.0.0.1:1";
write("three.csv", THREE_LOANS);
write("model.json", JSON.stringify({ queu: URL, method: URL, columns: { ead: URL }, [URL]: 1 }));
write("broken.json", `{ "queue": ${URL} }`);

const RISK = "risk three.csv --scenarios 64";

it.each([
  URL,
  `worker ${URL}`,
  `worker --queu=${URL}`,
  `worker --queue ${URL.replace("redis://", "")}`,
  `example ${URL}`,
  `app ${URL}`,
  `risk ${URL}`,
  `risk ${URL.replace("redis", "http")}`,
  `${RISK} ${URL}`,
  `${RISK} --queu=${URL}`,
  `${RISK} --queue ${URL.replace("redis://", "")}`,
  `${RISK} --queue ${URL.replace("redis", "http")}`,
  `${RISK} --queue ${URL.replace("redis", "reddis")}`,
  `${RISK} --model model.json`,
  `${RISK} --model broken.json`,
  ...["threads", "by", "column", "model", "pd-table", "report", "contributions", "stress", "seed"].map(
    (flag) => `${RISK} --${flag} ${URL}`,
  ),
])("keeps the password out of the refusal of: %s", (words) => {
  const { status, stdout, stderr } = run(words);
  expect(stdout + stderr).not.toContain("hunter2");
  expect(status).toBe(2);
});
