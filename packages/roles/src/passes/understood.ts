/** Adds the arguments that a predicate understands but does not govern: by control, by coordination, and as antecedents. */
import { baseRelation, isCoreRole, isReference, type Argument, type Frame } from "@hondo/sentence";
import { partsOfLabel } from "../role-labels.js";
import { argumentWith, hasRole, nullSubjectOf, type FramedClauses } from "./clauses.js";

/** What fills a role. For a null subject, `word` is its finite verb. */
interface Filler {
  word: number;
  isNull: boolean;
}

interface Understood extends Filler {
  via: NonNullable<Argument["via"]>;
}

type RoleAndTheme = Pick<Argument, "role" | "theme">;

/** A clause without a finite verb may take its subject from the clause above, if it has one of these relations. */
const CONTROLLED = ["xcomp", "ccomp", "advcl", "obl:arg", "obj"];
/** A relative pronoun may be in a conjunct or a complement of its clause. */
const WITHIN_RELATIVE = ["conj", "xcomp", "ccomp"];

const understood = (word: number, via: Understood["via"], isNull = false): Understood => ({ word, isNull, via });

/** A clause with a neuter article, as "lo que dijo" or "lo pactado", modifies no noun. */
const isNeuter = (clause: number, clauses: FramedClauses): boolean =>
  clauses.under(clause).some((word) => clauses.deprelOf(word) === "det" && clauses.isClitic(word));

/** Finds the word that a relative pronoun stands for. */
function antecedentOf(pronoun: number, clauses: FramedClauses): number {
  let clause = clauses.isRelative(pronoun) ? clauses.headOf(pronoun) : 0;
  while (clause && WITHIN_RELATIVE.includes(clauses.deprelOf(clause))) clause = clauses.headOf(clause);
  const modifiesNoun = clause && baseRelation({ deprel: clauses.deprelOf(clause) }) === "acl";
  return modifiesNoun && !isNeuter(clause, clauses) ? clauses.headOf(clause) : 0;
}

const writtenFiller = (word: number, clauses: FramedClauses): Filler => ({
  word: antecedentOf(word, clauses) || word,
  isNull: false,
});

/** Finds a clause's subject, whether that is written, understood or dropped. */
function anySubjectOf(clause: number, clauses: FramedClauses): Filler | undefined {
  const word = clauses.subjectOf(clause);
  if (word) return writtenFiller(word, clauses);
  const verb = clauses.subjectlessVerbOf(clause);
  return understoodSubjectOf(clause, clauses) ?? (verb ? { word: verb, isNull: true } : undefined);
}

function isObject(word: number, clauses: FramedClauses): boolean {
  const deprel = clauses.deprelOf(word);
  if (deprel === "obl:arg") return clauses.isClitic(word) || clauses.hasObjectMarker(word);
  return deprel === "obj" || deprel === "iobj";
}

const isPromise = (verb: number, clauses: FramedClauses): boolean =>
  clauses.language.frames?.promises.includes(clauses.lemmaOf(verb)) ?? false;

/** The object of the verb above controls a complement, as in "me dejó conducir". In any other case its subject does. */
function controllerOf(clause: number, above: number, clauses: FramedClauses): Filler | undefined {
  const isAdjunct =
    clauses.deprelOf(clause) === "advcl" &&
    !clauses.frameOf(above)?.args.some(({ role, head }) => head === clause && isCoreRole(role));
  const object =
    isPromise(above, clauses) || isAdjunct
      ? 0
      : clauses.under(above).find((word) => word !== clause && isObject(word, clauses));
  if (object) return writtenFiller(object, clauses);
  const isUncontrolled = isAdjunct && (clauses.uposOf(above) !== "VERB" || clauses.isPassive(above));
  return isUncontrolled ? undefined : anySubjectOf(above, clauses);
}

function agreesWithClause(verb: number, clause: number, clauses: FramedClauses): boolean {
  const other = clauses.finiteVerbOf(clause);
  if (!other) return false;
  const feats = clauses.featsOf(verb);
  return feats.Person === clauses.featsOf(other).Person && feats.Number === clauses.featsOf(other).Number;
}

function understoodSubjectOf(clause: number, clauses: FramedClauses): Understood | undefined {
  const above = clauses.headOf(clause);
  if (!above || clauses.subjectOf(clause)) return undefined;
  const verb = clauses.finiteVerbOf(clause);
  const deprel = clauses.deprelOf(clause);
  if (deprel === "conj") {
    const filler = !verb || agreesWithClause(verb, above, clauses) ? anySubjectOf(above, clauses) : undefined;
    return filler && !(verb && filler.isNull) ? understood(filler.word, "coordination", filler.isNull) : undefined;
  }
  if (verb) return undefined;
  if ((deprel === "acl" || deprel === "amod") && clauses.verbFormOf(clause) === "Part")
    return isNeuter(clause, clauses) ? undefined : understood(above, "relative");
  const filler = CONTROLLED.includes(deprel) ? controllerOf(clause, above, clauses) : undefined;
  return filler && understood(filler.word, "control", filler.isNull);
}

function argumentOf(frame: Frame, { role, theme }: RoleAndTheme, filler: Understood, clauses: FramedClauses): Argument {
  const { word, isNull, via } = filler;
  const head = isNull ? null : word;
  const words = isNull ? [] : clauses.phraseOf(word, clauses.of(frame));
  const argument: Argument = theme === undefined ? { role, head, words } : { role, theme, head, words };
  if (isNull) Object.assign(argument, clauses.agreementOf(word));
  argument.via = via;
  argument.added = true;
  return argument;
}

/** The antecedent takes the pronoun's role and theme, and the pronoun becomes a reference to it. */
function resolvePronoun(frame: Frame, pronoun: Argument, antecedent: Understood, clauses: FramedClauses): void {
  frame.args.splice(frame.args.indexOf(pronoun) + 1, 0, argumentOf(frame, pronoun, antecedent, clauses));
  pronoun.theme = isCoreRole(pronoun.role) || pronoun.theme === undefined ? "ref" : `${pronoun.theme}-ref`;
}

/** If the frame has the filler as an argument already, this notes how it is understood and returns true. */
function markIfPresent(frame: Frame, { word, isNull, via }: Understood): boolean {
  const own = isNull ? nullSubjectOf(frame) : argumentWith(frame, word);
  if (own) own.via ??= via;
  return own !== undefined;
}

function addIfRoleIsFree(frame: Frame, label: string, filler: Understood, clauses: FramedClauses): void {
  const parts = partsOfLabel(label);
  if (!hasRole(frame, parts.role)) frame.args.push(argumentOf(frame, parts, filler, clauses));
}

/** A labeller learns that the nearest phrase is an infinitive's subject, which is wrong after a verb that promises. */
function dropPromisee(frame: Frame, above: number, clauses: FramedClauses): void {
  if (!isPromise(above, clauses)) return;
  const objects = clauses.under(above).filter((word) => /^i?obj$/.test(clauses.deprelOf(word)));
  const subjectRole = partsOfLabel(clauses.usualLabelsOf(frame)[0]).role;
  frame.args = frame.args.filter(({ role, head }) => role !== subjectRole || !objects.includes(head ?? 0));
}

export function addUnderstoodSubject(frame: Frame, clause: number, clauses: FramedClauses): void {
  const filler = understoodSubjectOf(clause, clauses);
  if (filler?.via === "control") dropPromisee(frame, clauses.headOf(clause), clauses);
  if (!filler || markIfPresent(frame, filler)) return;
  const dropped = nullSubjectOf(frame);
  if (dropped) resolvePronoun(frame, dropped, filler, clauses);
  else addIfRoleIsFree(frame, clauses.usualLabelsOf(frame)[0], filler, clauses);
}

/** Whether a word is a conjunct of the verb, with only a conjunction between the two. `first` heads the coordination. */
function isPartner(other: number, verb: number, first: number, clauses: FramedClauses): boolean {
  if (other < 1 || other > clauses.length || clauses.deprelOf((other + verb) >> 1) !== "cc") return false;
  return other === first || (clauses.headOf(other) === first && clauses.deprelOf(other) === "conj");
}

/** Two verbs with nothing between them but their conjunction share an object: "lavó y secó los platos". */
export function addSharedObject(frame: Frame, verb: number, clauses: FramedClauses): void {
  const first = clauses.deprelOf(verb) === "conj" ? clauses.headOf(verb) : verb;
  // The head of the coordination comes before the other conjuncts, on whichever side it stands.
  const step = first === verb + 2 ? 2 : -2;
  const partner = isPartner(verb + step, verb, first, clauses) ? verb + step : verb - step;
  if (!first || !isPartner(partner, verb, first, clauses) || clauses.dependentOf(verb, "obj")) return;
  const word = clauses.under(partner).find((id) => id > verb && clauses.deprelOf(id) === "obj");
  if (!word) return;
  const [, label] = clauses.usualLabelsOf(frame);
  const filler = understood(word, "coordination");
  if (!markIfPresent(frame, filler) && label) addIfRoleIsFree(frame, label, filler, clauses);
}

export function addAntecedents(frame: Frame, _: number, clauses: FramedClauses): void {
  const pronouns = frame.args.filter(({ head, added }) => head !== null && clauses.isRelative(head) && !added);
  for (const pronoun of pronouns) {
    const antecedent = understood(antecedentOf(pronoun.head ?? 0, clauses), "relative");
    if (antecedent.word && !markIfPresent(frame, antecedent) && !isReference(pronoun))
      resolvePronoun(frame, pronoun, antecedent, clauses);
  }
}
