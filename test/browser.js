/** Real Chromium, for the tests that need it. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe } from "vitest";

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** Skips, and says so, unless the browser is on the path. */
export function inChromium(name, body) {
  if (!executablePath) process.stderr.write("Skipped the tests that need Chromium.\n");
  describe.skipIf(!executablePath)(name, body);
}

export const launch = () =>
  chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"] });
