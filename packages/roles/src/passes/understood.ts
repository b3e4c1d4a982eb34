/** Adds the arguments that a predicate understands but does not govern: by control, by coordination, and as antecedents. */
import {
  baseRelation,
  isCoreRole,
  isReference,
  lemmaOf,
  splitRoleLabel,
  type Argument,
  type Frame,
  type Word,
} from "@hondo/sentence";
import { agreementOf, type Clauses, type FramedClauses } from "./clauses.js";

/** What fills a role. For a null subject, `word` is its finite verb. */
interface Filler {
  word: Word;
  isNull?: boolean;
}

interface Understood extends Filler {
  via: NonNullable<Argument["via"]>;
}

type RoleAndTheme = Pick<Argument, "role" | "theme">;

/** A clause without a finite verb may take its subject from the clause above, if it has one of these relations. */
const CONTROLLED = /^(?:xcomp|ccomp|advcl|obl:arg|obj)$/;

const isRelative = ({ feats, xpos = "" }: Word): boolean => /Rel/.test(feats.PronType) || /^W(?:DT|P)$/.test(xpos);

/** A clause with a neuter article, as "lo que dijo" or "lo pactado", modifies no noun. */
const isNeuter = (clause: Word, clauses: Clauses): boolean =>
  clauses.under(clause).some((word) => word.deprel === "det" && clauses.isClitic(word));

/** Finds the word that a relative pronoun stands for. The pronoun may be in a conjunct or a complement of its clause. */
function antecedentOf(pronoun: Word, clauses: Clauses): Word | undefined {
  let clause = isRelative(pronoun) ? clauses.headOf(pronoun) : undefined;
  while (clause && /^(?:conj|[xc]comp)$/.test(clause.deprel ?? "")) clause = clauses.headOf(clause);
  return clause && baseRelation(clause) === "acl" && !isNeuter(clause, clauses) ? clauses.headOf(clause) : undefined;
}

/** Finds a clause's subject, whether that is written, understood or dropped. */
function anySubjectOf(clause: Word, clauses: FramedClauses): Filler | undefined {
  const word = clauses.subjectOf(clause);
  if (word) return { word: antecedentOf(word, clauses) ?? word };
  const verb = clauses.subjectlessVerbOf(clause);
  return understoodSubjectOf(clause, clauses) ?? (verb && { word: verb, isNull: true });
}

/** The object of the verb above controls a complement, as in "me dejó conducir". In any other case its subject does. */
function controllerOf(clause: Word, above: Word, clauses: FramedClauses): Filler | undefined {
  const isObject = (word: Word): boolean =>
    word !== clause &&
    (/^i?obj$/.test(word.deprel ?? "") ||
      (word.deprel === "obl:arg" && (clauses.isClitic(word) || clauses.hasObjectMarker(word))));
  const isPromise = clauses.language.frames?.promises.includes(lemmaOf(above));
  const isAdjunct =
    clause.deprel === "advcl" &&
    !clauses.frameOf(above)?.args.some(({ role, head }) => head === clause.id && isCoreRole(role));
  const object = isPromise || isAdjunct ? undefined : clauses.under(above).find(isObject);
  if (object) return { word: antecedentOf(object, clauses) ?? object };
  return isAdjunct && (above.upos !== "VERB" || clauses.isPassive(above)) ? undefined : anySubjectOf(above, clauses);
}

function understoodSubjectOf(clause: Word, clauses: FramedClauses): Understood | undefined {
  const above = clauses.headOf(clause);
  if (!above || clauses.subjectOf(clause)) return undefined;
  const verb = clauses.finiteVerbOf(clause);
  if (clause.deprel === "conj") {
    const first = clauses.finiteVerbOf(above);
    const agrees =
      !verb ||
      (first !== undefined && verb.feats.Person === first.feats.Person && verb.feats.Number === first.feats.Number);
    const filler = agrees ? anySubjectOf(above, clauses) : undefined;
    return filler && !(verb && filler.isNull) ? { ...filler, via: "coordination" } : undefined;
  }
  if (verb) return undefined;
  if (/^(?:acl|amod)$/.test(clause.deprel ?? "") && clause.feats.VerbForm === "Part")
    return isNeuter(clause, clauses) ? undefined : { word: above, via: "relative" };
  const filler = CONTROLLED.test(clause.deprel ?? "") ? controllerOf(clause, above, clauses) : undefined;
  return filler && { ...filler, via: "control" };
}

function argumentOf(frame: Frame, { role, theme }: RoleAndTheme, filler: Understood, clauses: Clauses): Argument {
  const { word, isNull, via } = filler;
  const place = isNull
    ? { head: null, words: [], ...agreementOf(word) }
    : { head: word.id, words: clauses.phraseOf(word, clauses.of(frame)) };
  return { role, ...(theme !== undefined && { theme }), ...place, via, added: true };
}

/** The antecedent takes the pronoun's role and theme, and the pronoun becomes a reference to it. */
function resolvePronoun(frame: Frame, pronoun: Argument, antecedent: Understood, clauses: Clauses): void {
  frame.args.splice(frame.args.indexOf(pronoun) + 1, 0, argumentOf(frame, pronoun, antecedent, clauses));
  pronoun.theme = isCoreRole(pronoun.role) || pronoun.theme === undefined ? "ref" : `${pronoun.theme}-ref`;
}

/** If the frame has the filler as an argument already, this notes how it is understood and returns true. */
function markIfPresent({ args }: Frame, { word, isNull, via }: Understood): boolean {
  const own = args.find(({ head, words }) => (isNull ? head === null : head === word.id || words.includes(word.id)));
  if (own) own.via ??= via;
  return own !== undefined;
}

function addIfRoleIsFree(frame: Frame, label: string, filler: Understood, clauses: Clauses): void {
  const parts = splitRoleLabel(label);
  if (!frame.args.some(({ role }) => role === parts.role)) frame.args.push(argumentOf(frame, parts, filler, clauses));
}

export function addUnderstoodSubject(frame: Frame, clauses: FramedClauses): void {
  const filler = understoodSubjectOf(clauses.of(frame), clauses);
  if (!filler || markIfPresent(frame, filler)) return;
  const dropped = frame.args.find(({ head }) => head === null);
  if (dropped) resolvePronoun(frame, dropped, filler, clauses);
  else addIfRoleIsFree(frame, clauses.usualLabelsOf(frame)[0], filler, clauses);
}

/** Two verbs with nothing between them but their conjunction share an object: "lavó y secó los platos". */
export function addSharedObject(frame: Frame, clauses: Clauses): void {
  const verb = clauses.of(frame);
  const first = verb.deprel === "conj" ? clauses.headOf(verb) : verb;
  const isJoined = (other: Word): boolean =>
    Math.abs(other.id - verb.id) === 2 && clauses.words[(other.id + verb.id) / 2 - 1].deprel === "cc";
  const partner = first && [first, ...clauses.under(first).filter(({ deprel }) => deprel === "conj")].find(isJoined);
  const word = partner && clauses.under(partner).find(({ id, deprel }) => deprel === "obj" && id > verb.id);
  if (!word || clauses.under(verb).some(({ deprel }) => deprel === "obj")) return;
  const [, label] = clauses.usualLabelsOf(frame);
  const filler: Understood = { word, via: "coordination" };
  if (!markIfPresent(frame, filler) && label) addIfRoleIsFree(frame, label, filler, clauses);
}

export function addAntecedents(frame: Frame, clauses: Clauses): void {
  for (const pronoun of frame.args.filter(({ head, added }) => head !== null && !added)) {
    const word = antecedentOf(clauses.words[(pronoun.head ?? 0) - 1], clauses);
    if (word && !markIfPresent(frame, { word, via: "relative" }) && !isReference(pronoun))
      resolvePronoun(frame, pronoun, { word, via: "relative" }, clauses);
  }
}
