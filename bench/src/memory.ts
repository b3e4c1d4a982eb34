/** Usage: memory.js FILE MEGABYTES [FLAG…]. The peak memory and the time of `hondo parse`, for so much text and ten times that. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argumentsOf, peakMegabytesOf, scratchFolder } from "./one-core.js";

const [file, megabytes, ...flags] = argumentsOf("memory.js FILE MEGABYTES [FLAG…]", 2);
const text = `${readFileSync(file, "utf8")}\n`;
const copies = Math.ceil((Number(megabytes) * 1e6) / Buffer.byteLength(text));
const input = join(scratchFolder(), "input.txt");
const rows = [1, 10].map((times) => {
  const content = text.repeat(copies * times);
  writeFileSync(input, content);
  const start = performance.now();
  const peak = peakMegabytesOf(["parse", input, "--threads", "1", ...flags]);
  const seconds = Math.round((performance.now() - start) / 1000);
  return { "text, MB": Math.round(Buffer.byteLength(content) / 1e5) / 10, "peak, MB": peak, seconds };
});
console.table(rows);
