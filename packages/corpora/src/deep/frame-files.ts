/** Reads from PropBank's frame files the roles of each roleset, and the words that may introduce them. */
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { DataError, readText } from "@hondo/io";
import { SaxesParser } from "saxes";

/** By roleset, and then by the role's number. */
export type Rolesets = Map<string, Map<number, Set<string>>>;

const PLACE = /where|location|place|destination|end ?point|path|direction/;
/** Before a place, the speaker chooses among these, so none is governed. */
const SPATIAL = `on in at into onto upon under over above below behind beside near between around through across along
  inside outside toward towards off`.split(/\s+/);

/** As in the paper, a role's preposition is the last word of its description, or the first of one of its examples. */
async function addRolesets(file: string, rolesets: Rolesets): Promise<void> {
  const parser = new SaxesParser();
  let roles = new Map<number, Set<string>>();
  const places: Set<string>[] = [];
  let example: Set<string> | undefined;
  parser.on("error", (error) => {
    throw new DataError(`malformed XML: ${error.message.replace(/^\d+:\d+: /, "")}`, { file, line: parser.line });
  });
  parser.on("opentag", ({ name, attributes }) => {
    const { id = "", n = "", f = "", descr = "" } = attributes as Record<string, string | undefined>;
    if (name === "roleset") rolesets.set(id, (roles = new Map<number, Set<string>>()));
    if (name === "role" && /^\d$/.test(n)) {
      const words = new Set(descr.toLowerCase().match(/\w+(?=\s*(?:[,;]|$))/g));
      roles.set(Number(n), words);
      if (f.toUpperCase() === "LOC" || PLACE.test(descr)) places.push(words);
    }
    example = name === "arg" ? roles.get(parseInt(n)) : undefined;
  });
  parser.on("text", (text) => {
    example?.add(text.trim().toLowerCase().split(/\s+/)[0]);
    example = undefined;
  });
  for await (const text of readText([await readFile(file)], { file })) parser.write(text);
  parser.close();
  for (const words of places) for (const word of SPATIAL) words.delete(word);
}

export async function readRolesets(folder: string): Promise<Rolesets> {
  const rolesets: Rolesets = new Map();
  for (const name of (await readdir(folder, { recursive: true })).filter((one) => one.endsWith(".xml")).sort())
    await addRolesets(join(folder, name), rolesets);
  if (rolesets.size === 0) throw new DataError("the folder holds no PropBank frame files.", { file: folder });
  return rolesets;
}
