// npm runs this after an install in a clone, and before it packs. `npm ci --omit=dev` leaves it no tools.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

if (existsSync("node_modules/tsup")) {
  execSync("node scripts/generate.js && tsup", { stdio: "inherit" });
} else {
  const cure = 'Its build tools are development dependencies: run "npm ci --include=dev" to build it.';
  const isPacking = ["pack", "publish"].includes(process.env.npm_command);
  console.error(
    `credit-tail was not built${existsSync("dist") ? ", and dist/ stays as it is" : ""}. ${cure}`,
  );
  process.exitCode = isPacking ? 1 : 0;
}
