/** Finds how many cores this process may use. */
import { existsSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";

const textOf = (path: string): string => (existsSync(path) ? readFileSync(path, "utf8") : "");

/** Reads the quotas, as a time and its period, of the process's control group and those above it, in cgroup v1 and v2. */
function quotasUnder(root: string): number[][] {
  const groups = join(root, "sys/fs/cgroup");
  const groupPath = /^0::(.*)$/m.exec(textOf(join(root, "proc/self/cgroup")))?.[1].split("/") ?? [""];
  return [
    ...groupPath.map((_, depth) => textOf(join(groups, ...groupPath.slice(0, depth + 1), "cpu.max")).split(" ")),
    ["cpu.cfs_quota_us", "cpu.cfs_period_us"].map((file) => textOf(join(groups, "cpu", file))),
  ].map((pair) => pair.map(Number));
}

/** Node 20 counts the cores that the process may run on, and overlooks a container's quota of time. */
export function usableCores(root = "/"): number {
  const allowed = quotasUnder(root).flatMap(([time, period]) =>
    time > 0 && period > 0 ? Math.ceil(time / period) : [],
  );
  return Math.min(availableParallelism(), ...allowed);
}
