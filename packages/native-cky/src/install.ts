/** Runs when the package is installed. If its binary does not load here, it builds one; and if that fails, WebAssembly serves. */
import { spawnSync } from "node:child_process";
import { loadFault, packageFolder } from "./binaries.js";

const succeeds = (...args: string[]): boolean =>
  spawnSync("cmake", args, { cwd: packageFolder(), stdio: "inherit" }).status === 0;

if (loadFault() !== undefined) {
  // The core is written for GCC and Clang, and not for Windows' linker.
  const isBuilt =
    process.platform !== "win32" &&
    succeeds("-B", "build", "-DCMAKE_BUILD_TYPE=Release") &&
    succeeds("--build", "build", "--parallel", "2");
  if (!isBuilt) console.error("Hondo's native addon did not build. It will run as WebAssembly, which is slower.");
}
