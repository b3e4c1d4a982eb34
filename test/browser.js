/** Real Chromium, for the tests that need it. */
import { chromium } from "playwright-core";
import { describe } from "vitest";
import { onPath } from "./support.js";

const executablePath = onPath("Chromium", "chromium", "chromium-browser", "google-chrome");

export const inChromium = describe.skipIf(!executablePath);

export const launch = () =>
  chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"] });
