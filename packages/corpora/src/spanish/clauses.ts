/** Makes a short clause from a verb of news and some of its dependents, in another person, tense or mood. */
import type { Random } from "@hondo/collections";
import { childrenOf, subtreeOf, type Word } from "@hondo/sentence";
import { clusterFor, reflexiveFor } from "./clitics.js";
import { PERSONS, TENSES, type Conjugations } from "./conjugations.js";
import { isClitic } from "../ancora/update/tree.js";
import { newWord, pick, type Draft } from "../drafts.js";

/** These are the probabilities of the random choices below. */
const RATES = {
  imperative: 0.25,
  shortImperative: 0.45,
  pronoun: 0.25,
  otherVerb: 0.3,
  homograph: 0.15,
  clitics: 0.25,
  going: 0.3,
  weather: 0.06,
  asked: 0.12,
  third: 0.25,
};
const LONGEST_CLAUSE = 14;

const FIRST_PERSON = "IP1S";
const IMPERATIVES = ["M02S", "M02S", "M03S", "M03S", "M02V", "M02P", "M03P"];
/** Their imperatives are one syllable, and most of those are another word too. */
const SHORT_IMPERATIVES = /^(?:decir|hacer|ir|poner|salir|tener|venir)$/;
const MOTIONS = /^(?:ir|venir|salir|llegar|acudir|viajar|volver|regresar|entrar|asistir|subir|pasar)$/;
export const WEATHER = ["llover", "llover", "nevar", "nevar", "granizar", "tronar", "helar", "lloviznar", "anochecer"];
const SUBJECTS: Record<string, [form: string, lemma: string, tag: string] | undefined> = {
  "1S": ["yo", "yo", "pp1csn00"],
  "2S": ["tú", "tú", "pp2csn00"],
  "2V": ["vos", "tú", "pp2csn00"],
  "3S": ["ella", "él", "pp3fs000"],
  "1P": ["nosotros", "yo", "pp1mp000"],
  "2P": ["vosotros", "tú", "pp2mp000"],
  "3P": ["ellos", "él", "pp3mp000"],
};
/** A verb keeps these dependents when it becomes a sentence of its own. */
const KEPT = /^(?:obj|obl(?!:agent)|advmod|xcomp|ccomp|advcl)/;

export interface Clause {
  draft: Draft;
  kind: "statement" | "order" | "question";
}

type Choice = [lemma: string, slot: string];

const anyPerson = (random: Random): string => pick([...PERSONS.Sing, ...PERSONS.Plur], random);

/** The third person of the present is spelt like an order, so it must come as often. */
const statementSlot = (random: Random): string =>
  random() < RATES.third ? "IP3S" : pick(TENSES.Ind, random) + anyPerson(random);

/** Takes the phrases under as many of `tops` as fit, and leaves out those with punctuation. */
function phrasesOf(words: Word[], tops: readonly Word[]): Word[] {
  const kept: Word[] = [];
  for (const phrase of tops.map((top) => subtreeOf({ words }, top)))
    if (kept.length + phrase.length <= LONGEST_CLAUSE && phrase.every(({ upos }) => upos !== "PUNCT"))
      kept.push(...phrase);
  return kept;
}

function subjectFor(slot: string, head: number, random: Random, deprel = "nsubj"): Word[] {
  const pronoun = random() < RATES.pronoun ? SUBJECTS[slot.slice(2)] : undefined;
  const word = pronoun && newWord(...pronoun, head, deprel);
  return word ? [{ ...word, feats: { Case: "Acc,Nom", ...word.feats } }] : [];
}

const asking = (word: Word): Word => ({ ...word, feats: { ...word.feats, PronType: "Int" } });
const adverb = (form: string, head: number): Word => asking(newWord(form, form, "rg", head, "advmod"));

/** Makes the words that ask for an object, or without one for a circumstance. */
function askingFor(object: Word | undefined, verb: number, random: Random): Word[] {
  if (!object) return [adverb(pick(["dónde", "cómo", "cuándo"], random), verb)];
  if (object.upos !== "NOUN" || random() < 0.5) return [asking(newWord("qué", "qué", "pt0cs000", verb, "obj"))];
  if (object.feats.Number !== "Plur") return [asking(newWord("qué", "qué", "dt0cn0", object.id, "det")), object];
  const [form, tag] = object.feats.Gender === "Fem" ? ["cuántas", "dt0fp0"] : ["cuántos", "dt0mp0"];
  return [asking(newWord(form, "cuánto", tag, object.id, "det")), object];
}

export class ClauseMaker {
  private readonly attested: string[];
  /** These verbs' first person is mostly another word, as `bajo` is. A verb is listed more often if that word is common. */
  private readonly homographs: string[];

  constructor(
    private readonly conjugations: Conjugations,
    words: Word[],
  ) {
    const lemmas = new Map<string, number>();
    const others = new Map<string, number>();
    for (const { upos, form, lemma = form } of words) {
      const [counts, key] = upos === "VERB" || upos === "AUX" ? [lemmas, lemma] : [others, form];
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    this.attested = conjugations.verbs.filter((verb) => (lemmas.get(verb) ?? 0) >= 10);
    this.homographs = this.attested.flatMap((verb) => {
      const count = others.get(conjugations.formsOf(verb, FIRST_PERSON)[0]) ?? 0;
      return new Array<string>(Math.ceil(count ** 0.5)).fill(verb);
    });
  }

  /** Makes a clause from a predicate with its copula or its passive auxiliary. */
  copular(words: Word[], random: Random): Clause | undefined {
    const links = words.filter(
      ({ deprel, head = 0, id }) =>
        (deprel === "cop" || deprel === "aux:pass") &&
        head > id &&
        /^(?:ADJ|NOUN|VERB)$/.test(words[head - 1].upos ?? ""),
    );
    if (links.length === 0) return undefined;
    const link = pick(links, random);
    const predicate = words[(link.head ?? 1) - 1];
    const slot = pick(TENSES.Ind, random) + pick(PERSONS[predicate.feats.Number === "Plur" ? "Plur" : "Sing"], random);
    const verb = this.conjugations.inflected(link, link.lemma ?? "", slot, random);
    const kept = childrenOf({ words }, predicate).filter(
      ({ id, deprel = "" }) => id > link.id && /^(?:det|amod|nmod|obl|advmod|case|nummod)/.test(deprel),
    );
    if (!verb) return undefined;
    if (link.deprel === "cop" && link.lemma === "estar" && random() < 2 * RATES.asked) {
      const root = { ...adverb(pick(["dónde", "cómo"], random), 0), id: predicate.id, deprel: "root" };
      return { draft: [root, verb], kind: "question" };
    }
    const rest = [...phrasesOf(words, kept), { ...predicate, head: 0, deprel: "root" }].sort((a, b) => a.id - b.id);
    const subject = subjectFor(slot, predicate.id, random, link.deprel === "cop" ? "nsubj" : "nsubj:pass");
    return { draft: [...(slot.endsWith("3S") ? [] : subject), verb, ...rest], kind: "statement" };
  }

  verbal(words: Word[], random: Random): Clause | undefined {
    const verbs = words.filter(
      (word) =>
        word.upos === "VERB" &&
        word.lemma !== "haber" &&
        word.feats.VerbForm !== "Part" &&
        !childrenOf({ words }, word).some(({ form, deprel }) => /^se$/i.test(form) && deprel !== "expl:pv"),
    );
    if (verbs.length === 0) return undefined;
    const motions = verbs.filter(({ lemma = "" }) => MOTIONS.test(lemma));
    const old = pick(motions.length > 0 && random() < 0.5 ? motions : verbs, random);
    const children = childrenOf({ words }, old);
    const isPronominal = children.some(({ deprel }) => deprel === "expl:pv");
    const kept = children.filter((word) => word.id > old.id && KEPT.test(word.deprel ?? "") && !isClitic(word));
    const object = kept.find(({ deprel }) => deprel === "obj");
    const isBare = kept.every(({ deprel = "" }) => /^(?:obl|adv\w+)$/.test(deprel));
    const borrowed = this.otherVerbFor(old.lemma ?? "", isBare, isPronominal, random);
    const [lemma, slot] = borrowed ?? this.verbFor(old, random);
    const verb = this.conjugations.inflected({ ...old, head: 0, deprel: "root" }, lemma, slot, random);
    if (!verb) return undefined;

    const isOrder = IMPERATIVES.includes(slot);
    const isWeather = WEATHER.includes(lemma);
    const isAsked = !isOrder && !isWeather && random() < RATES.asked;
    const hasCluster = object !== undefined && !isPronominal && !isAsked && random() < RATES.clitics;
    const dropped = hasCluster ? /^(?:obj|obl:arg)$/ : isAsked ? /^obj$/ : /^$/;
    const remaining = kept.filter(({ deprel = "" }) => !dropped.test(deprel));
    const rest = phrasesOf(words, remaining);
    const own = children.filter((word) => isClitic(word) && !word.deprel?.startsWith("expl") && !borrowed);
    const clitics = hasCluster
      ? clusterFor(object, old.id, random)
      : [
          ...(isPronominal && !isWeather ? [reflexiveFor(slot, old.id)] : []),
          ...own.map((word) => ({ ...word, form: word.form.toLowerCase() })),
        ];
    if (rest.length + clitics.length === 0 && !isAsked && !isWeather && !MOTIONS.test(lemma)) return undefined;
    if (isOrder) return { draft: [verb, ...clitics, ...rest], kind: "order" };
    if (isAsked) return { draft: [...askingFor(object, old.id, random), ...clitics, verb, ...rest], kind: "question" };
    const subject = isWeather ? [] : subjectFor(slot, old.id, random);
    return { draft: [...subject, ...clitics, verb, ...rest], kind: "statement" };
  }

  /** `ir` shares its preterite with `ser`, and news has nearly always the latter. Nor does it tell of the weather. */
  private otherVerbFor(lemma: string, isBare: boolean, isPronominal: boolean, random: Random): Choice | undefined {
    if ((MOTIONS.test(lemma) || (isBare && isPronominal)) && random() < RATES.going)
      return ["ir", pick(["IS", "IS", "IS", "IP"], random) + pick(["3S", "3S", "1S", anyPerson(random)], random)];
    if (MOTIONS.test(lemma) && !isPronominal && random() < RATES.going)
      return [pick(["venir", "venir", "salir", "salir", "ir"], random), "M02S"];
    if (isBare && !isPronominal && random() < RATES.weather)
      return [pick(WEATHER, random), `${pick(TENSES.Ind, random)}3S`];
    return undefined;
  }

  private verbFor({ lemma = "" }: Word, random: Random): Choice {
    if (SHORT_IMPERATIVES.test(lemma) && random() < RATES.shortImperative) return [lemma, "M02S"];
    if (random() < RATES.homograph && this.homographs.length > 0) return [pick(this.homographs, random), FIRST_PERSON];
    return [
      random() < RATES.otherVerb ? pick(random() < 0.5 ? this.attested : this.conjugations.verbs, random) : lemma,
      random() < RATES.imperative ? pick(IMPERATIVES, random) : statementSlot(random),
    ];
  }
}
