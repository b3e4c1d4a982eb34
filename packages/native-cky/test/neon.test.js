/** The kernels for Arm, cross-compiled and run under qemu. On Arm itself, the other tests run them. */
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { onPath, ROOT, scratch } from "../../../test/support.js";

const path = scratch();
const [compiler, qemu] = ["aarch64-linux-gnu-g++", "qemu-aarch64"].map((name) => onPath(name, name));
const run = (command, ...args) => promisify(execFile)(command, args, { cwd: join(ROOT, "packages/native-cky") });

test.skipIf(!compiler || !qemu)("the NEON kernels give the portable ones' results, and in int8 exactly", async () => {
  const sources = ["test/neon.cc", "core/kernels/neon.cc", "core/kernels/portable.cc"];
  await run(compiler, "-std=c++17", "-O2", "-ffp-contract=off", "-static", "-Icore", ...sources, "-o", path("neon"));
  const { stdout } = await run(qemu, path("neon"));
  const gaps = Object.fromEntries(
    stdout
      .trim()
      .split("\n")
      .map((line) => line.split(" "))
      .map(([name, gap]) => [name, Number(gap)]),
  );
  expect(gaps).toEqual({ int8: 0, lstm: 0, linear: 0, softmax: expect.closeTo(0, 6), float: expect.closeTo(0, 6) });
});
