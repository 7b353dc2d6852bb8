// A page of the manual as a script: its files are written, and its commands and programs are run in order.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect } from "vitest";
import { workspace } from "../cli/command.js";

/** With UPDATE_DOCS=1, the output that a page shows is rewritten from what its commands print. */
const UPDATES = Boolean(process.env.UPDATE_DOCS);

export const blocksOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w+) ?(\S*)\n([^]*?)^```/gm)].map(
    ([, language, name, text]) => ({ language, name, text }),
  );

/** The words of each command, without its comment. */
const commandsOf = (text) =>
  [...text.matchAll(/^(?:npx )?credit-tail ([^#\n]+)/gm)].map(([, line]) =>
    line.match(/(?:"[^"]*"|\S)+/g).map((word) => word.replaceAll('"', "")),
  );

/** As many printed lines as are shown, from the one that starts with the same words. */
function excerpt(printed, shown) {
  const opening = (line) => line.replace(/[^a-z]/gi, "").slice(0, 16);
  const [lines, wanted] = [printed.split("\n"), shown.split("\n").slice(0, -1)];
  const start = lines.findIndex((line) => opening(line) === opening(wanted[0]));
  expect(start, `"${wanted[0]}" in\n${printed}`).toBeGreaterThanOrEqual(0);
  return `${lines.slice(start, start + wanted.length).join("\n")}\n`;
}

export function checkShown(page, shown, printed) {
  const found = excerpt(printed, shown);
  if (UPDATES)
    writeFileSync(
      page,
      readFileSync(page, "utf8").replace(shown, () => found),
    );
  else expect(found, `${page}; UPDATE_DOCS=1 rewrites it`).toBe(shown);
}

/** A folder in which the package is installed. */
export function reader() {
  const space = workspace();
  mkdirSync(space.path("node_modules"));
  symlinkSync(resolve("."), space.path("node_modules/credit-tail"));

  function runCommand(words) {
    const { status, stdout, stderr } = space.run(words);
    expect(status, `${words.join(" ")}: ${stderr}`).toBe(0);
    return stdout;
  }

  /** A comment at the program's end says what it prints. */
  function runProgram(text) {
    space.write("program.mjs", text);
    const { status, stdout, stderr } = spawnSync(process.execPath, ["program.mjs"], {
      cwd: space.folder,
      encoding: "utf8",
    });
    expect(status, stderr).toBe(0);
    expect(stdout.trim()).toBe(/\/\/ (.*)\n$/.exec(text)?.[1] ?? "");
  }

  /** Returns all that the commands printed. A `text` block straight after commands is a part of that. */
  function follow(page) {
    let [all, last] = ["", ""];
    for (const { language, name, text } of blocksOf(page)) {
      if (name) space.write(name, text);
      else if (language === "js") runProgram(text);
      else if (language === "text" && last) checkShown(page, text, last);
      last = language === "sh" ? commandsOf(text).map(runCommand).join("") : "";
      all += last;
    }
    return all;
  }

  return { ...space, follow };
}
