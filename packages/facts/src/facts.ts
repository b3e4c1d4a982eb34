/** Who did what to whom, from a sentence's roles and its dependency tree. */
import { OptionError } from "@hondo/io";
import {
  isAuxiliary,
  isReference,
  spanFinder,
  type Argument,
  type Fact,
  type FactArgument,
  type Frame,
  type Sentence,
  type Span,
  type Word,
} from "@hondo/sentence";
import { Stance } from "./status.js";

type Spanner = (ids: readonly number[]) => Span;

const isOperator = ({ role, theme }: Argument): boolean => role === "argM" && (theme === "neg" || theme === "mod");
const lemmaAsGiven = ({ lemma, form }: Word): string => lemma ?? form;

/** Drops the commas that only set an argument off, and adds the article before a relative pronoun. */
function trimmed(ids: readonly number[], words: readonly Word[]): readonly number[] {
  const before = ids[0] > 1 ? words[ids[0] - 2] : undefined;
  if (before?.deprel === "det" && words[ids[0] - 1].feats.PronType === "Rel") return [before.id, ...ids];
  const isKept = (id: number): boolean => !/^[,;:]$/.test(words[id - 1].form);
  return ids.some(isKept) ? ids.slice(ids.findIndex(isKept), ids.findLastIndex(isKept) + 1) : ids;
}

function argumentsOf({ args }: Frame, words: readonly Word[], spanOf: Spanner): FactArgument[] {
  const isSpoken = (one: Argument): boolean => args.some((other) => other.role === one.role && !isReference(other));
  const told = args.filter((one) => !isOperator(one) && !(isReference(one) && isSpoken(one)));
  return told
    .toSorted((a, b) => a.role.localeCompare(b.role, "en"))
    .map(({ role, theme, head, words: ids, via, person, number }) => ({
      role,
      ...(theme !== undefined && { theme }),
      ...(head === null || ids.length === 0
        ? { text: "" }
        : { ...spanOf(trimmed(ids, words)), lemma: lemmaAsGiven(words[head - 1]) }),
      ...(via && { via }),
      ...(person !== undefined && { person }),
      ...(number !== undefined && { number }),
    }));
}

function factOf(frame: Frame, words: readonly Word[], stance: Stance, spanOf: Spanner): Fact {
  const word = words[frame.predicate - 1];
  const clause = stance.of(frame);
  const isNoun = word.upos === "NOUN" || word.upos === "PROPN";
  const chain = isNoun ? [] : stance.chainOf(clause);
  const [negations, modals] = [
    [...stance.negationBefore(word), ...chain.flatMap((one) => stance.negationsOf(one))],
    stance.modalsOf(chain),
  ];
  const particles = stance.under(word).filter(({ deprel }) => deprel === "compound:prt");
  const governors = chain.slice(1).filter((_, i) => chain[i].deprel === "xcomp");
  const helpers = chain.flatMap((one, i) =>
    stance
      .under(one)
      .filter((other) => isAuxiliary(other) || (other.deprel === "mark" && governors.includes(chain[i + 1]))),
  );
  const phrase = new Set([word, ...particles, ...negations, ...governors, ...helpers].map(({ id }) => id));
  const [{ start, end }, modal] = [spanOf([word.id]), modals.at(-1)];
  return {
    predicate: [word, ...particles].map(lemmaAsGiven).join(" "),
    sense: frame.sense,
    phrase: spanOf([...phrase].sort((a, b) => a - b)).text,
    negated: negations.length > 0 || chain.some((one) => stance.hasNegativeDependent(one)),
    ...(modal && { modal }),
    status: isNoun ? "mentioned" : stance.statusOf(clause),
    start,
    end,
    args: argumentsOf(frame, words, spanOf).filter(({ text }) => text !== "" || !stance.isSubjectless(word)),
  };
}

/** One for each predicate, in the order of the text. The sentence needs the `dep` and `srl` layers. */
export function facts(sentence: Sentence): Fact[] {
  const { words, roles } = sentence;
  if (!roles || words[0].head === undefined) throw new OptionError("facts need the dep and srl layers.");
  const [stance, spanOf] = [new Stance(words), spanFinder(sentence)];
  const predicates = new Set(roles.map(({ predicate }) => predicate));
  // An auxiliary says nothing of its own, nor an adjective more than its copula, nor a noun without arguments.
  const isTelling = ({ predicate, args }: Frame): boolean => {
    const word = words[predicate - 1];
    if (word.deprel?.startsWith("aux")) return false;
    if (word.upos === "VERB" || word.upos === "AUX") return true;
    const isLinked = stance.under(word).some(({ id, deprel }) => deprel === "cop" && predicates.has(id));
    return args.length > 0 && !(isLinked && word.upos === "ADJ");
  };
  return roles
    .filter(isTelling)
    .sort((a, b) => a.predicate - b.predicate)
    .map((frame) => factOf(frame, words, stance, spanOf));
}
