/** Real Chromium, for the tests that need it. */
import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";
import { chromium } from "playwright-core";
import { describe } from "vitest";
import { onPath } from "./support.js";

const executablePath = onPath("Chromium", "chromium", "chromium-browser", "google-chrome");

export const hasChromium = executablePath !== undefined;
export const inChromium = describe.skipIf(!executablePath);

export const launch = () =>
  chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"] });

/** A web server that has nothing but the folder's files. */
export async function serveFolder(folder) {
  const server = createServer(sirv(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}/`, close: () => server.close().closeAllConnections() };
}
