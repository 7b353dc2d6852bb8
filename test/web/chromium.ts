import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser } from "playwright-core";

function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

const executablePath = process.env.CHROMIUM ?? onPath("chromium", "chromium-browser", "google-chrome");

/** In CI nothing is skipped, so a missing browser fails there. */
export const SKIP_BROWSER = !executablePath && process.env.CI !== "true";
if (SKIP_BROWSER) console.warn("Skipping the browser tests: install Chromium, or set CHROMIUM to its path.");

export const SKIP_PDF = !onPath("pdftotext");
if (SKIP_PDF) console.warn("Skipping the test of printed pages: install poppler-utils.");

export function launch(): Promise<Browser> {
  if (!executablePath) throw new Error("Chromium is not installed, and CI may not skip its tests.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
