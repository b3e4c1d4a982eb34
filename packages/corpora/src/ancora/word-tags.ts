/** Lemmas and tags for the words of each unit. AnCora tags a unit as a whole, so its inner words are looked up. */
import { Counter } from "@hondo/collections";
import { universalTag } from "@hondo/treebank";
import type { AncoraAnalysis } from "./analysis.js";
import type { Unit } from "./units.js";
import { ENCLITIC_ENTRIES } from "../spanish/enclitic-entries.js";

interface Entry {
  lemma: string;
  tag: string;
}

/** These words are common inside units, and a short text may lack them on their own. */
const LINKING_WORDS = new Map<string, Entry>([
  ...["a", "de", "en", "por"].map((lemma) => [lemma, { lemma, tag: "sps00" }] as const),
  ...Object.entries({ el: "ms", la: "fs", los: "mp", las: "fp" }).map(
    ([form, agreement]) => [form, { lemma: "el", tag: `da0${agreement}0` }] as const,
  ),
]);

/** Knows each form's commonest tag and lemma where it is a unit on its own. */
export class UnitLexicon {
  private readonly counts = new Map<string, Counter>();

  add({ units }: AncoraAnalysis): void {
    for (const { node, tag, words } of units) {
      const { wd, lem } = node.attributes;
      if (words.length !== 1 || wd === undefined || lem === undefined) continue;
      if (!this.counts.has(wd)) this.counts.set(wd, new Counter());
      this.counts.get(wd)?.add(`${tag}\t${tag === "w" ? wd : lem}`);
    }
  }

  find(form: string): Entry | undefined {
    const commonest = this.counts.get(form)?.ranked()[0].split("\t");
    return commonest && { tag: commonest[0], lemma: commonest[1] };
  }
}

function entryOf(unit: Unit, form: string, index: number, isEnclitic: boolean, lexicon: UnitLexicon): Entry {
  const { tag, node, words } = unit;
  const lower = form.toLowerCase();
  const lemma = (node.attributes.lem ?? "").trim() || form;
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
export function tagWords({ sentence, units }: AncoraAnalysis, lexicon: UnitLexicon): string[] {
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
