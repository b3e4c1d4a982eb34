/**
 * Makes, from sentences of news, the verb forms that news lacks: first and second persons, voseo, rare tenses,
 * imperatives and clusters of clitics. The results are grammatical more often than sensible.
 */
import type { Variation } from "@hondo/models/internal/training";
import type { Random } from "@hondo/text/internal";
import { sentenceOf, type Sentence, type Word } from "@hondo/treebank";
import { universalTag } from "@hondo/treebank/internal";
import { clusterFor, reflexiveFor } from "./clitics.js";
import { Conjugations } from "./conjugations.js";
import { isClitic } from "./current-tree.js";

/** How often each thing happens. */
const RATES = {
  shift: 0.25,
  clause: 0.6,
  imperative: 0.25,
  pronoun: 0.25,
  otherVerb: 0.3,
  homograph: 0.15,
  question: 0.15,
  clitics: 0.25,
  leaving: 0.3,
};
const LONGEST_CLAUSE = 14;

/** The commoner ones come more than once. */
const TENSES = { Ind: ["IP", "IP", "IP", "IP", "IS", "IS", "II", "IF", "IC"], Sub: ["SP", "SI"] };
const PERSONS = { Sing: ["1S", "1S", "2S", "2S", "2V", "3S"], Plur: ["1P", "2P", "3P"] };
const FIRST_PERSON = "IP1S";
const IMPERATIVES = ["M02S", "M02S", "M03S", "M03S", "M02V", "M02P", "M03P"];
const SUBJECTS: Record<string, [form: string, lemma: string, tag: string] | undefined> = {
  "1S": ["yo", "yo", "pp1csn00"],
  "2S": ["tú", "tú", "pp2csn00"],
  "2V": ["vos", "tú", "pp2csn00"],
  "3S": ["ella", "él", "pp3fs000"],
  "1P": ["nosotros", "yo", "pp1mp000"],
  "2P": ["vosotros", "tú", "pp2mp000"],
  "3P": ["ellos", "él", "pp3mp000"],
};
/** What a verb keeps when it becomes a sentence of its own. */
const KEPT = /^(?:obj|obl(?!:agent)|advmod|xcomp|ccomp|advcl)/;

const pick = <T>(items: readonly T[], random: Random): T => items[Math.floor(random() * items.length)];
const capitalised = (form: string): string => form[0].toUpperCase() + form.slice(1);

function descendants(words: readonly Word[], top: Word): Word[] {
  return [top, ...words.filter(({ head }) => head === top.id).flatMap((child) => descendants(words, child))];
}

class SpanishVariation implements Variation {
  readonly verbs: string[];
  private readonly attested: string[];
  /** Verbs whose first person is mostly another word, as `bajo` and `trabajo` are. The commoner that word, the more often. */
  private readonly homographs: string[];

  constructor(
    private readonly conjugations: Conjugations,
    sentences: readonly Sentence[],
  ) {
    const [lemmas, others] = [new Map<string, number>(), new Map<string, number>()];
    for (const { upos, form, lemma = form } of sentences.flatMap(({ words }) => words)) {
      const [counts, key] = upos === "VERB" || upos === "AUX" ? [lemmas, lemma] : [others, form];
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    this.verbs = conjugations.verbs;
    this.attested = this.verbs.filter((verb) => (lemmas.get(verb) ?? 0) >= 10);
    this.homographs = this.attested.flatMap((verb) => {
      const count = others.get(conjugations.formsOf(verb, FIRST_PERSON)[0]) ?? 0;
      return new Array<string>(Math.ceil(count ** 0.75)).fill(verb);
    });
  }

  vary(sentence: Sentence, random: Random): Sentence[] {
    const clause = random() < RATES.clause ? this.clauseOf(sentence.words, random) : undefined;
    return [random() < RATES.shift ? this.shifted(sentence, random) : sentence, ...(clause ? [clause] : [])];
  }

  private inflected(word: Word, lemma: string, slot: string, random: Random): Word | undefined {
    const forms = this.conjugations.formsOf(lemma, slot);
    if (forms.length === 0) return undefined;
    const { feats } = universalTag(`vm${slot.replace("V", "S").toLowerCase()}0`);
    return { ...word, form: pick(forms, random), lemma, feats };
  }

  /** Each finite verb may take another tense and, if it has no subject, another person. Every layer still holds. */
  private shifted(sentence: Sentence, random: Random): Sentence {
    const words = sentence.words.map((word) => {
      const { Mood, Number: number, Person } = word.feats;
      const isOneToken = sentence.tokens.some(({ words: ids }) => ids.length === 1 && ids[0] === word.id);
      if (!isOneToken || (Mood !== "Ind" && Mood !== "Sub") || (number !== "Sing" && number !== "Plur")) return word;
      const predicate = word.upos === "AUX" && word.head ? word.head : word.id;
      const isBound = sentence.words.some(
        ({ head, deprel = "", form }) => head === predicate && (/subj|expl/.test(deprel) || /^se$/i.test(form)),
      );
      const person =
        isBound || (word.lemma === "haber" && predicate === word.id)
          ? Person + number[0]
          : pick(PERSONS[number], random);
      const other = this.inflected(word, word.lemma ?? "", pick(TENSES[Mood], random) + person, random);
      return other ? { ...other, form: /^\p{Lu}/u.test(word.form) ? capitalised(other.form) : other.form } : word;
    });
    return { ...sentence, words };
  }

  /** The lemma and the slot that a clause's verb is to have. */
  private verbFor({ lemma = "" }: Word, random: Random): [lemma: string, slot: string] {
    if (random() < RATES.homograph && this.homographs.length > 0) return [pick(this.homographs, random), FIRST_PERSON];
    return [
      random() < RATES.otherVerb ? pick(random() < 0.5 ? this.attested : this.verbs, random) : lemma,
      random() < RATES.imperative
        ? pick(IMPERATIVES, random)
        : pick(TENSES.Ind, random) + pick([...PERSONS.Sing, ...PERSONS.Plur], random),
    ];
  }

  /** A verb with some of its dependents, as a short sentence with dependencies alone. */
  private clauseOf(words: readonly Word[], random: Random): Sentence | undefined {
    const childrenOf = ({ id }: Word): Word[] => words.filter(({ head }) => head === id);
    const verbs = words.filter(
      (word) =>
        word.upos === "VERB" &&
        word.lemma !== "haber" &&
        word.feats.VerbForm !== "Part" &&
        !childrenOf(word).some(({ form, deprel }) => /^se$/i.test(form) && deprel !== "expl:pv"),
    );
    if (verbs.length === 0) return undefined;
    const old = pick(verbs, random);
    const isPronominal = childrenOf(old).some(({ deprel }) => deprel === "expl:pv");
    const kept = childrenOf(old).filter((word) => word.id > old.id && KEPT.test(word.deprel ?? "") && !isClitic(word));
    const object = kept.find(({ deprel }) => deprel === "obj");
    const hasCluster = object !== undefined && !isPronominal && random() < RATES.clitics;
    const rest: Word[] = [];
    for (const child of kept.filter(({ deprel = "" }) => !hasCluster || !/^(?:obj|obl:arg)$/.test(deprel))) {
      const phrase = descendants(words, child).sort((a, b) => a.id - b.id);
      if (rest.length + phrase.length <= LONGEST_CLAUSE && phrase.every(({ upos }) => upos !== "PUNCT"))
        rest.push(...phrase);
    }

    // `ir` shares its preterite with `ser`, and news has nearly always the latter.
    const leaves =
      isPronominal && kept.every(({ deprel = "" }) => /^(?:obl|adv\w+)$/.test(deprel)) && random() < RATES.leaving;
    const [lemma, slot] = leaves
      ? ["ir", pick(["IS", "IS", "IS", "IP"], random) + pick([...PERSONS.Sing, "3S", "3S", ...PERSONS.Plur], random)]
      : this.verbFor(old, random);
    const own = childrenOf(old).filter(
      (word) => isClitic(word) && word.deprel !== "expl:pv" && word.deprel !== "expl" && !leaves,
    );
    const clitics = hasCluster
      ? clusterFor(object, old.id, random)
      : [
          ...(isPronominal ? [reflexiveFor(slot, old.id)] : []),
          ...own.map((word) => ({ ...word, form: word.form.toLowerCase() })),
        ];
    if (rest.length + clitics.length === 0) return undefined;
    const isOrder = IMPERATIVES.includes(slot);
    const verb = this.inflected({ ...old, head: 0, deprel: "root" }, lemma, slot, random);
    if (!verb) return undefined;
    const added = (form: string, lemma: string, tag: string, deprel: string): Word => ({
      id: -1,
      form,
      lemma,
      ...universalTag(tag),
      head: old.id,
      deprel,
    });
    const mark = (form: string, tag: string): Word => added(form, form, tag, "punct");
    const pronoun = isOrder || random() >= RATES.pronoun ? undefined : SUBJECTS[slot.slice(2)];
    const subject = (pronoun ? [added(...pronoun, "nsubj")] : []).map((word) => ({
      ...word,
      feats: { Case: "Acc,Nom", ...word.feats },
    }));
    const body = isOrder ? [verb, ...clitics, ...rest] : [...subject, ...clitics, verb, ...rest];
    body[0] = { ...body[0], form: capitalised(body[0].form) };
    const marks = isOrder ? [mark("¡", "faa"), mark("!", "fat")] : [mark("¿", "fia"), mark("?", "fit")];
    const all = random() < RATES.question ? [marks[0], ...body, marks[1]] : [...body, mark(".", "fp")];
    const renumbered = all.map((word, i) => ({
      ...word,
      id: i + 1,
      head: all.findIndex(({ id }) => id === word.head) + 1,
    }));
    return { ...sentenceOf(all.map(({ form }) => ({ text: form }))), words: renumbered };
  }
}

/** `folder` has `verbs-fdic.txt` and `models-verbals`. The sentences are in Universal Dependencies. */
export async function spanishVariation(folder: string, sentences: readonly Sentence[]): Promise<Variation> {
  return new SpanishVariation(await Conjugations.read(folder), sentences);
}
