/** Clitic pronouns for varied sentences, with the tags that UD Spanish-AnCora gives them. */
import type { Random } from "@hondo/collections";
import { withFeatures, type Word } from "@hondo/sentence";
import { universalTag } from "@hondo/treebank";
import { ENCLITIC_ENTRIES } from "./enclitic-entries.js";

function clitic(form: string, head: number, deprel: string): Word {
  const { lemma, tag } = ENCLITIC_ENTRIES[form] ?? { lemma: form, tag: "p" };
  const Reflex = deprel === "expl:pv" || form === "se" ? "Yes" : undefined;
  const feats = withFeatures(universalTag(tag).feats, {
    Case: deprel === "obl:arg" ? "Dat" : "Acc",
    PrepCase: "Npr",
    Reflex,
  });
  return { id: -1, form, lemma, upos: "PRON", feats, head, deprel };
}

/** Makes the reflexive pronoun for a verb in a slot such as `IP1S`. */
export function reflexiveFor(slot: string, verb: number): Word {
  const form = { "1S": "me", "2S": "te", "2V": "te", "1P": "nos", "2P": "os" }[slot.slice(2)] ?? "se";
  return clitic(form, verb, "expl:pv");
}

/** Makes the pronoun for an object, mostly after one for a recipient: `se lo`. */
export function clusterFor({ feats }: Word, verb: number, random: Random): Word[] {
  const object = clitic((feats.Gender === "Fem" ? "la" : "lo") + (feats.Number === "Plur" ? "s" : ""), verb, "obj");
  const recipient = ["me", "te", "se", "se", "nos", undefined, undefined][Math.floor(random() * 7)];
  return recipient === undefined ? [object] : [clitic(recipient, verb, "obl:arg"), object];
}
