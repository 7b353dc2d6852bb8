import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser } from "playwright-core";

const executablePath =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);

/** In CI nothing is skipped, so a missing browser fails there. */
export const SKIP_BROWSER = !executablePath && process.env.CI !== "true";
if (SKIP_BROWSER) console.warn("Skipping the browser tests: install Chromium, or set CHROMIUM to its path.");

export function launch(): Promise<Browser> {
  if (!executablePath) throw new Error("Chromium is not installed, and CI may not skip its tests.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
