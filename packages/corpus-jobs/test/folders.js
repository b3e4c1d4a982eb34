/** What the tests of corpus jobs share. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export const namesIn = (folder) => (existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : []);
export const filesIn = (folder) =>
  Object.fromEntries(
    namesIn(folder).flatMap((name) =>
      statSync(join(folder, name)).isFile() ? [[name, readFileSync(join(folder, name), "utf8")]] : [],
    ),
  );
export const records = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
export const shardsIn = (folder) => namesIn(folder).filter((name) => /^part-\d+\.\w+$/.test(name));
