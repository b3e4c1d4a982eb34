/** Runs when the package is installed. If no prebuilt addon loads here, it builds one; and if that fails, WebAssembly serves. */
import { spawnSync } from "node:child_process";
import { loadFault, packageFolder } from "./binaries.js";

const succeeds = (...args: string[]): boolean =>
  spawnSync("cmake", args, { cwd: packageFolder(), stdio: "inherit" }).status === 0;

if (loadFault() !== undefined) {
  // On Windows, CMake would otherwise choose Visual Studio, whose compiler lacks what the kernels are written in.
  const generator = process.platform === "win32" ? ["-G", "Ninja"] : [];
  const isBuilt =
    succeeds("-B", "build", "-DCMAKE_BUILD_TYPE=Release", ...generator) &&
    succeeds("--build", "build", "--parallel", "2");
  if (!isBuilt) console.error("Hondo's native addon did not build. It will run as WebAssembly, which is slower.");
}
