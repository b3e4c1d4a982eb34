/** Processes that run beside a test, and end with it. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, vi } from "vitest";
import { HONDO } from "./support.js";

export const until = (check) => vi.waitFor(check, { timeout: 90_000, interval: 10 });

export function start(args, command = HONDO) {
  const child = spawn(command, args);
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const exit = once(child, "close").then(([code]) => code);
  const kill = (signal = "SIGKILL") => (child.kill(signal), exit);
  onTestFinished(() => kill());
  const says = (pattern) => until(() => (expect(output).toMatch(pattern), pattern.exec(output)));
  return { exit, kill, says, output: () => output };
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
