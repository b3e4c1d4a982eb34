/** What the layer needs to know of a batch's words. Each answer is found once for a string, and then by its id. */
import { hash, wordList } from "@hondo/collections";
import type { Language } from "@hondo/languages";
import {
  ABSENT,
  baseRelation,
  featuresCache,
  interned,
  parseFeatures,
  StringCache,
  WordTree,
  type Features,
  type WordColumns,
} from "@hondo/sentence";
import { Role, ROLE_OF_RELATION } from "./kinds.js";

/** Person, number and gender count from 1, and are 0 where they are not known. */
export interface Grammar {
  person: number;
  number: number;
  gender: number;
  pronounType: string;
  isPossessive: boolean;
  isReflexive: boolean;
  isDefinite: boolean;
  isImperative: boolean;
}

export interface Relation {
  base: string;
  subtype: string;
  role: number;
}

function grammarOf(feats: Partial<Features>): Grammar {
  const placeIn = (values: readonly string[], value = ""): number => values.indexOf(value) + 1;
  const isPossessive = feats.Poss === "Yes";
  // A possessive without a case agrees with what is owned, and not with its owner.
  const showsOwner = !isPossessive || feats.Case !== undefined;
  return {
    person: placeIn(["1", "2", "3"], feats.Person),
    number: placeIn(["Sing", "Plur"], showsOwner ? feats.Number : feats["Number[psor]"]),
    gender: showsOwner ? placeIn(["Masc", "Fem", "Neut"], feats.Gender) : 0,
    pronounType: interned(feats.PronType?.split(",").at(-1) ?? ""),
    isPossessive,
    isReflexive: feats.Reflex === "Yes",
    isDefinite: feats.Definite === "Def",
    isImperative: feats.Mood === "Imp",
  };
}

const GRAMMARS = featuresCache(grammarOf);
const HASHES = new StringCache((text) => hash(text.toLowerCase()) || 1);
const RELATIONS = new StringCache((deprel): Relation => {
  const base = interned(baseRelation({ deprel }));
  const role = ROLE_OF_RELATION[deprel] ?? ROLE_OF_RELATION[base] ?? Role.other;
  return { base, subtype: interned(deprel.slice(base.length + 1)), role };
});

/** Gives the features that the language adds to a form, or false. */
export type AddedFeatures = StringCache<Features | false>;

export function addedFeaturesOf({ pronouns = {} }: Language): AddedFeatures {
  const byForm = new Map(
    Object.entries(pronouns).flatMap(([forms, feats]) => wordList(forms).map((form) => [form, parseFeatures(feats)])),
  );
  return new StringCache((form) => byForm.get(form.toLowerCase()) ?? false);
}

export class Words extends WordTree {
  constructor(
    words: WordColumns,
    private readonly added: AddedFeatures,
  ) {
    super(words);
  }

  relationOf(id: number): Relation {
    return RELATIONS.get(this.words.vocabulary, this.words.deprel[this.root + id]);
  }

  grammarOf(id: number): Grammar {
    const { vocabulary, form, feats } = this.words;
    const added = this.added.get(vocabulary, form[this.root + id]);
    const isAdded = added && ["PRON", "DET"].includes(this.uposOf(id));
    return isAdded ? grammarOf({ ...this.featsOf(id), ...added }) : GRAMMARS.get(vocabulary, feats[this.root + id]);
  }

  /** Hashes a word's value in lower case. The result is 0 only if there is no such word or value. */
  hashOf(column: "form" | "lemma" | "upos" | "feats" | "deprel", id: number): number {
    const value = id === 0 ? ABSENT : this.words[column][this.root + id];
    return value === ABSENT ? 0 : HASHES.get(this.words.vocabulary, value);
  }

  /** Gives a word's first dependent whose relation, without its subtype, is this. */
  childOf(id: number, base: string): number {
    let child = this.firstUnder(id);
    while (child && this.relationOf(child).base !== base) child = this.nextBeside(child);
    return child;
  }
}
