/** Which prepositions are governed in an English deep treebank, as PropBank's frame files list them for each role. */
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { DataError, readText } from "@hondo/io";
import { lemmaOf } from "@hondo/sentence";
import { SaxesParser } from "saxes";
import { hasArg0, isNoun, type DerivationRules } from "./derive.js";

/** The words that may introduce a role are kept by roleset, and then by the role's number. */
type Rolesets = Map<string, Map<number, Set<string>>>;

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

export async function englishRules(folder: string): Promise<DerivationRules> {
  const rolesets: Rolesets = new Map();
  for (const name of (await readdir(folder, { recursive: true })).filter((one) => one.endsWith(".xml")).sort())
    await addRolesets(join(folder, name), rolesets);
  if (rolesets.size === 0) throw new DataError("the folder holds no PropBank frame files.", { file: folder });
  return {
    language: "en",
    isGoverned(marker, { word, head, frame, role = -1 }) {
      const lemma = lemmaOf(marker);
      if (word.deprel === "obl:agent") return true;
      if (role < 0) return false;
      const listed = rolesets.get(frame?.sense ?? "")?.get(role);
      return (lemma === "of" && isNoun(head)) || (lemma === "by" && role === 0) || listed?.has(lemma) === true;
    },
    hasAgent: (dependent) => hasArg0(dependent) || (rolesets.get(dependent.frame?.sense ?? "")?.has(0) ?? true),
  };
}
