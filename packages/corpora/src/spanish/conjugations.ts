/** Reads the verbs and paradigms of Jaume Ortolà's Spanish dictionary, to conjugate with. */
import { createReadStream } from "node:fs";
import { join } from "node:path";
import type { Random } from "@hondo/collections";
import { DataError, readLines } from "@hondo/io";
import type { Word } from "@hondo/sentence";
import { universalTag } from "@hondo/treebank";
import { pick } from "../drafts.js";

/** A slot is a tense and then a person. The commoner ones are listed more than once, to be picked more often. */
export const TENSES = { Ind: ["IP", "IP", "IP", "IP", "IS", "IS", "II", "IF", "IC"], Sub: ["SP", "SI"] };
export const PERSONS = { Sing: ["1S", "1S", "2S", "2S", "2V", "3S"], Plur: ["1P", "2P", "3P"] };

/** A paradigm is keyed by slot: mood, tense, person and number as EAGLES spells them, such as `IP1S`. Voseo's number is V. */
type Paradigm = Map<string, { strip: string; add: string }[]>;

const tagOf = (slot: string): string => `vm${slot.replace("V", "S").toLowerCase()}0`;

async function readParadigm(file: string): Promise<Paradigm> {
  const paradigm: Paradigm = new Map();
  for await (const { text, line } of readLines(createReadStream(file), { file })) {
    const columns = text.replace(/#.*/, "").trim().split(/\s+/);
    if (columns[0] === "") continue;
    if (columns.length < 4)
      throw new DataError("expected an ending to strip, one to add, a condition and a tag.", { file, line });
    const [strip, add] = columns.map((ending) => (ending === "0" ? "" : ending));
    const slot = columns[3].slice(2, 6);
    paradigm.set(slot, [...(paradigm.get(slot) ?? []), { strip, add }]);
  }
  return paradigm;
}

export class Conjugations {
  readonly verbs: string[];

  private constructor(private readonly paradigms: ReadonlyMap<string, Paradigm>) {
    this.verbs = [...paradigms.keys()];
  }

  static async read(folder: string): Promise<Conjugations> {
    const file = join(folder, "verbs-fdic.txt");
    const models = new Map<string, Paradigm>();
    const verbs = new Map<string, Paradigm>();
    for await (const { text } of readLines(createReadStream(file), { file })) {
      const [, verb, model] = /^(\p{L}+[aeií]r|ir)(?:se)?=.*model:([^;/\\]+);/u.exec(text) ?? ["", "", ""];
      if (verb === "") continue;
      const paradigm = models.get(model) ?? (await readParadigm(join(folder, "models-verbals", `${model}.model`)));
      models.set(model, paradigm);
      if (!verbs.has(verb)) verbs.set(verb, paradigm);
    }
    if (verbs.size === 0) throw new DataError("there are no verbs.", { file });
    return new Conjugations(verbs);
  }

  /** Turns the word into the lemma's form for the slot, if there is one. */
  inflected(word: Word, lemma: string, slot: string, random: Random): Word | undefined {
    const forms = this.formsOf(lemma, slot);
    if (forms.length === 0) return undefined;
    const { feats } = universalTag(tagOf(slot));
    return { ...word, form: pick(forms, random), lemma, feats };
  }

  /** Lists every form of every verb, with its EAGLES tag. */
  *allForms(): Generator<[form: string, verb: string, tag: string]> {
    for (const [verb, paradigm] of this.paradigms)
      for (const slot of paradigm.keys()) for (const form of this.formsOf(verb, slot)) yield [form, verb, tagOf(slot)];
  }

  formsOf(verb: string, slot: string): string[] {
    const edits = this.paradigms.get(verb)?.get(slot) ?? [];
    return edits.flatMap(({ strip, add }) =>
      verb.endsWith(strip) ? verb.slice(0, verb.length - strip.length) + add : [],
    );
  }
}
