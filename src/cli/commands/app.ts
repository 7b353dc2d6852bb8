import { pathToFileURL } from "node:url";
import { PAGE } from "../../generated/page.js";
import { checkDestinations, writeWhole } from "../output.js";
import { print, say } from "../terminal.js";

export async function appCommand(path: string): Promise<void> {
  checkDestinations([path]);
  await writeWhole(path, [PAGE]);
  say(`Wrote ${path}. Open it in a browser: it works offline and sends nothing anywhere.`);
  await print([`${pathToFileURL(path).href}\n`]);
}
