/** Usage: memory.js FILE MEGABYTES [FLAG…]. The peak memory and the time of `hondo parse`, for so much text and ten times that. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { argumentsOf, HONDO, here, onOneCore } from "./one-core.js";

const [file, megabytes, ...flags] = argumentsOf("memory.js FILE MEGABYTES [FLAG…]", 2);
const text = `${readFileSync(file, "utf8")}\n`;
const copies = Math.ceil((Number(megabytes) * 1e6) / Buffer.byteLength(text));
const folder = mkdtempSync(join(tmpdir(), "hondo-bench-"));
try {
  const rows = [1, 10].map((times) => {
    const [input, content] = [join(folder, "input.txt"), text.repeat(copies * times)];
    writeFileSync(input, content);
    const start = performance.now();
    const { stderr } = onOneCore(
      [process.execPath, "--import", here("peak-memory.js"), HONDO, "parse", input, "--threads", "1", ...flags],
      "ignore",
    );
    return {
      "text, MB": Math.round(Buffer.byteLength(content) / 1e5) / 10,
      "peak, MB": Math.round((Number(stderr.split("\n").at(-1)) * 1024) / 1e6),
      seconds: Math.round((performance.now() - start) / 1000),
    };
  });
  console.table(rows);
} finally {
  rmSync(folder, { recursive: true });
}
