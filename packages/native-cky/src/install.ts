/** Runs when the package is installed. If its binary does not load here, it builds one; and if that fails, the twins serve. */
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { loadFault } from "./addon.js";

if (loadFault() !== undefined) {
  const cmakeJs = createRequire(import.meta.url).resolve("cmake-js/bin/cmake-js");
  const { status } = spawnSync(process.execPath, [cmakeJs, "build", "--parallel", "2"], {
    cwd: fileURLToPath(new URL("..", import.meta.url)),
    stdio: "inherit",
  });
  if (status !== 0)
    console.error("Hondo's native addon did not build. It will run in JavaScript, which is far slower.");
}
