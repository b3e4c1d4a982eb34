/** Makes, from the nouns and adjectives of a treebank, the verdicts of a review, which have no verb: "Excelente la atención". */
import type { Random } from "@hondo/collections";
import { OptionError } from "@hondo/io";
import { languageOf, type VerdictWords } from "@hondo/languages";
import type { Variation } from "@hondo/models";
import { childrenOf, type Sentence, type Word } from "@hondo/sentence";
import { pick, toSentence, type Draft } from "./drafts.js";

const RATES = { verdict: 0.15, otherDegree: 0.3, degree: 0.6, superlative: 0.15, opener: 0.12, stop: 0.7 };
const ID = { adjective: 1, noun: 2, opener: 3 };

const agree = (a: Word, b: Word): boolean =>
  a.feats.Number === b.feats.Number && (!("Gender" in a.feats) || a.feats.Gender === b.feats.Gender);

const isSingularCopula = ({ deprel, feats }: Word): boolean =>
  deprel === "cop" && feats.Mood === "Ind" && feats.Person === "3" && feats.Number === "Sing";

const placed = ({ form, lemma, upos, feats }: Word, id: number, head: number, deprel: string): Word => ({
  ...{ id, form: form.toLowerCase(), lemma, upos, feats },
  ...{ head, deprel },
});

class VerdictMaker {
  /** These adjectives have come with an adverb of degree, so they can judge something. */
  private readonly adjectives: Word[] = [];
  private readonly phrases: [article: Word, noun: Word][] = [];
  private readonly copulas: Word[] = [];
  private readonly stop?: Word;

  constructor(
    private readonly words: VerdictWords,
    sentences: readonly Sentence[],
  ) {
    for (const sentence of sentences) {
      for (const word of sentence.words) {
        const children = word.upos === "ADJ" || word.upos === "NOUN" ? childrenOf(sentence, word) : [];
        const article = children.find(({ id, feats }) => id === word.id - 1 && feats.Definite === "Def");
        if (word.upos === "NOUN" && article) this.phrases.push([article, word]);
        if (word.upos === "ADJ" && children.some((child) => this.isDegree(child))) this.adjectives.push(word);
        if (isSingularCopula(word)) this.copulas.push(word);
      }
    }
    this.stop = sentences.flatMap((sentence) => sentence.words.at(-1) ?? []).find(({ form }) => form === ".");
  }

  private isDegree({ form, deprel }: Word): boolean {
    return deprel === "advmod" && this.words.degrees.includes(form);
  }

  /** Puts another adverb of degree in the place of each. Every layer still holds. */
  withOtherDegrees(sentence: Sentence, random: Random): Sentence {
    const isReplaced = (word: Word): boolean =>
      this.isDegree(word) && word.head === word.id + 1 && random() < RATES.otherDegree;
    if (!sentence.words.some((word) => this.isDegree(word))) return sentence;
    const words = sentence.words.map((word) => {
      const form = isReplaced(word) ? pick(this.words.degrees, random) : word.form;
      return form === word.form ? word : { ...word, form, lemma: form };
    });
    return { ...sentence, words };
  }

  verdict(random: Random): Sentence | undefined {
    if (this.phrases.length === 0) return undefined;
    const [article, noun] = pick(this.phrases, random);
    const kind = pick(
      ["judgementFirst", "judgementFirst", "thingFirst", "label", "alone", "everything"] as const,
      random,
    );
    const subject: Word = kind === "everything" ? { id: 0, ...this.words.everything } : noun;
    const fitting = this.adjectives.filter((adjective) => agree(adjective, subject));
    if (fitting.length === 0) return undefined;
    const judgement = this.judgement(pick(fitting, random), kind !== "judgementFirst", random);
    const thing = [placed(article, -1, ID.noun, "det"), placed(noun, ID.noun, ID.adjective, "nsubj")];
    const drafts: Record<typeof kind, Draft> = {
      judgementFirst: [...judgement, ...thing],
      thingFirst: [...thing, ...judgement],
      label: [
        placed(noun, ID.noun, 0, "root"),
        ...judgement.map((word) => (word.head ? word : { ...word, head: ID.noun, deprel: "amod" })),
      ],
      alone: judgement,
      everything: [placed(subject, ID.noun, ID.adjective, "nsubj"), ...judgement],
    };
    const root = kind === "label" ? ID.noun : ID.adjective;
    const opener = kind === "label" ? [] : this.opener("discourse", random);
    return toSentence([...opener, ...drafts[kind], ...this.stopFor(root, random)]);
  }

  /** An opener is an ordinary subject too, which a model unlearns unless it sees both: "La verdad es dura". */
  openerAsSubject(random: Random): Sentence | undefined {
    const subject = this.opener("nsubj", random);
    const noun = subject.at(-1);
    const fitting = noun ? this.adjectives.filter((adjective) => agree(adjective, noun)) : [];
    if (fitting.length === 0 || this.copulas.length === 0) return undefined;
    const copula = placed(pick(this.copulas, random), -1, ID.adjective, "cop");
    const judgement = this.judgement(pick(fitting, random), false, random);
    return toSentence([...subject, copula, ...judgement, ...this.stopFor(ID.adjective, random)]);
  }

  private stopFor(root: number, random: Random): Word[] {
    return this.stop && random() < RATES.stop ? [placed(this.stop, -1, root, "punct")] : [];
  }

  private judgement(adjective: Word, needsDegree: boolean, random: Random): Draft {
    const own = placed(adjective, ID.adjective, 0, "root");
    const superlative = random() < RATES.superlative ? this.words.superlativeOf(own.form) : undefined;
    if (superlative !== undefined) return [{ ...own, form: superlative, lemma: undefined }];
    if (!needsDegree && random() >= RATES.degree) return [own];
    const form = pick(this.words.degrees, random);
    return [{ id: -1, form, lemma: form, upos: "ADV", feats: {}, head: ID.adjective, deprel: "advmod" }, own];
  }

  /** Most sentences get none. An opener's words are taken from the treebank, for their tags. */
  private opener(relation: string, random: Random): Word[] {
    if (this.words.openers.length === 0 || random() >= RATES.opener) return [];
    const opener = pick(this.words.openers, random);
    const phrase = this.phrases.find(([, noun]) => noun.form === opener);
    return phrase
      ? [placed(phrase[0], -1, ID.opener, "det"), placed(phrase[1], ID.opener, ID.adjective, relation)]
      : [];
  }
}

/** Adds verdicts to a variation, or makes one that has them alone. */
export function withVerdicts(language: string, sentences: readonly Sentence[], variation?: Variation): Variation {
  const { verdicts } = languageOf(language);
  if (!verdicts) throw new OptionError(`Hondo has no words for reviews in "${language}". It has them for es and pt.`);
  const maker = new VerdictMaker(verdicts, sentences);
  return {
    verbs: [],
    ...variation,
    vary(given, random) {
      const sentence = maker.withOtherDegrees(given, random);
      const made = random() < RATES.verdict ? [maker.verdict(random), maker.openerAsSubject(random)] : [];
      return [...(variation?.vary(sentence, random) ?? [sentence]), ...made.flatMap((one) => one ?? [])];
    },
  };
}
