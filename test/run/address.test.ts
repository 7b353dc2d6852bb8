import { inspect } from "node:util";
import { expect, test } from "vitest";
import { InputError } from "../../src/index.js";
import { parseAddress } from "../../src/run/queue/address.js";

test.each([
  ["redis://cache", "redis://cache:6379", { host: "cache", port: 6379, db: 0, password: "" }],
  [
    "redis://:p%2Fw@[::1]:7000/3",
    "redis://[::1]:7000/3",
    { host: "::1", port: 7000, db: 3, password: "p/w" },
  ],
  ["rediss://ann:pw@cache/", "rediss://cache:6379", { username: "ann", tls: { servername: "cache" } }],
])("%s is shown as %s", (url, shown, options) => {
  expect(parseAddress(url).shown).toBe(shown);
  expect(parseAddress(url).options()).toMatchObject(options);
});

test.each([
  "hunter2",
  "http://:hunter2@cache",
  "redis://:hunter2/x@cache",
  "redis://hunter2:12/x@cache",
  "redis://hunter2#x@cache",
  "redis://:hunter2%@cache",
  "redis://cache?password=hunter2",
])("%s is refused without being quoted", async (url) => {
  const error = await (async () => parseAddress(url))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(inspect(error)).not.toContain("hunter2");
});

test("the password is taken out of other people's messages", () => {
  const { reasonOf } = parseAddress("redis://:p%2Fw@cache");
  expect(reasonOf(new Error("unknown command AUTH p/w in p%2Fw."))).toBe("unknown command AUTH *** in ***");
});
