/** Lemmas and tags for the words of each unit. AnCora tags a unit as a whole, so its inner words are looked up. */
import { universalTag } from "@hondo/treebank";
import type { AncoraAnalysis } from "../ancora/analysis.js";
import type { Unit } from "../ancora/units.js";
import { ENCLITIC_ENTRIES } from "./enclitic-entries.js";

export interface Entry {
  lemma: string;
  tag: string;
}

/** The commonest words inside units, for a text too short to have them on their own. */
const LINKING_WORDS = new Map<string, Entry>([
  ...["a", "de", "en", "por"].map((lemma) => [lemma, { lemma, tag: "sps00" }] as const),
  ...Object.entries({ el: "ms", la: "fs", los: "mp", las: "fp" }).map(
    ([form, agreement]) => [form, { lemma: "el", tag: `da0${agreement}0` }] as const,
  ),
]);

/** The commonest entry of each form where it is a unit on its own. */
export class Lexicon {
  private readonly counts = new Map<string, Map<string, number>>();

  add({ units }: AncoraAnalysis): void {
    for (const { node, tag, words } of units) {
      const { wd, lem } = node.attributes;
      if (words.length !== 1 || wd === undefined || lem === undefined) continue;
      const entries = this.counts.get(wd) ?? new Map<string, number>();
      const entry = `${tag}\t${tag === "w" ? wd : lem}`;
      this.counts.set(wd, entries.set(entry, (entries.get(entry) ?? 0) + 1));
    }
  }

  find(form: string): Entry | undefined {
    const entries = this.counts.get(form);
    if (!entries) return undefined;
    const [tag, lemma] = [...entries].reduce((best, next) => (next[1] > best[1] ? next : best))[0].split("\t");
    return { tag, lemma };
  }
}

function entryOf(unit: Unit, form: string, index: number, isEnclitic: boolean, lexicon: Lexicon): Entry {
  const { tag, node, words } = unit;
  const lower = form.toLowerCase();
  const lemma = node.attributes.lem?.trim() ? node.attributes.lem.trim() : form;
  if (tag === "da0ns0" || (lower === "se" && tag.startsWith("p"))) return { tag, lemma: "él" };
  if (words.length === 1) return { tag, lemma: tag.startsWith("np") || tag === "w" ? form : lemma };
  if (index === 0 && tag.startsWith("v")) return { tag, lemma: lemma.split("_")[0] };
  const enclitic = isEnclitic && tag.startsWith("v") && lower !== "el" ? ENCLITIC_ENTRIES[lower] : undefined;
  if (enclitic) return enclitic;
  const common = lexicon.find(lower) ?? LINKING_WORDS.get(lower);
  if (common && "sdcf".includes(common.tag[0])) return common;
  if (/^\d/.test(form)) return { tag: "z", lemma: form };
  if (tag.startsWith("np") && form !== lower) return { tag: "np", lemma: form };
  return common ?? { tag: /^[\p{P}\p{S}]+$/u.test(form) ? "f" : "nc", lemma: lower };
}

/** Fills in each word's lemma, tag and features, and returns the EAGLES tags that it went by. */
export function tagWords({ sentence, units }: AncoraAnalysis, lexicon: Lexicon): string[] {
  const enclitics = new Set(sentence.tokens.flatMap((token) => token.words.slice(1)));
  return units.flatMap((unit) =>
    unit.words.map((id, index) => {
      const word = sentence.words[id - 1];
      const { tag, lemma } = entryOf(unit, word.form, index, enclitics.has(id), lexicon);
      Object.assign(word, { lemma }, universalTag(tag));
      return tag;
    }),
  );
}
