/** Loaded before a program, it prints at the exit the main thread's share of the processor's time. It needs Linux. */
import { readFileSync, writeSync } from "node:fs";

function ticksIn(file: string): number {
  const [user, system] = readFileSync(file, "utf8").split(") ")[1].split(" ").slice(11);
  return Number(user) + Number(system);
}

process.on("exit", () => writeSync(2, `\n${ticksIn("/proc/thread-self/stat") / ticksIn("/proc/self/stat")}`));
