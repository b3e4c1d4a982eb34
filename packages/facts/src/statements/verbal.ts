/** Makes the statement of a clause. */
import { isCoreRole } from "@hondo/sentence";
import { isPerson } from "../clauses/chained.js";
import { finiteVerbOf, standsUnderParent, type Clause } from "../clauses/clauses.js";
import type { FrameMatch } from "../clauses/frames.js";
import { forceOf } from "../clauses/scope.js";
import type { Reading } from "../clauses/status.js";
import type { Gap } from "../tree/gaps.js";
import { byPosition, childOf, hasCue, isIn, isVerb, type Node, type Range, type RoleLabel } from "../tree/nodes.js";
import type { Tree } from "../tree/tree.js";
import { isVerbless, participantOf, participantsOf, voiceOf } from "./participants.js";
import { argumentOf, isArgumentLabel, usualRoles, withRoles, type Predicate } from "./roles.js";
import type { Argument, Part, Participant, Statement } from "./statement.js";

const overlaps = (a: Range, b: Range): boolean => a.first <= b.last && b.first <= a.last;

const isModal = (frame: FrameMatch): boolean =>
  forceOf(frame) !== undefined || frame.kinds.has("modal") || frame.kinds.has("unreal");

function modalOf({ scope }: Reading): string | undefined {
  const frame = scope.operators.find((one) => one.frame && isModal(one.frame))?.frame;
  const words = frame?.words.filter((word) => word === frame.governor || !hasCue(word, "not"));
  return words?.map(({ citation }) => citation.toLowerCase()).join(" ");
}

const particlesOf = ({ children }: Node, tree: Tree): Node[] =>
  children.filter(({ subtype }) => subtype === "prt").flatMap((particle) => tree.within(particle));

/** Gives the words of a verb group, with those of the groups that it stands under. */
function phraseOf(reading: Reading, tree: Tree): Node[] {
  const { clause, scope } = reading;
  const isAlone = clause.group.length === 1 && scope.operators.length === 0 && !standsUnderParent(clause);
  if (isAlone && !clause.head.children.some(({ subtype }) => subtype === "prt")) return [clause.verb];
  const words = new Set([clause.verb]);
  for (let one: Reading | undefined = reading; one; one = standsUnderParent(one.clause) ? one.above : undefined) {
    for (const word of one.clause.group) if (word !== one.clause.head) words.add(word);
    if (words.size > 20) break;
  }
  const isOfFrame = ({ last }: Range): boolean => scope.operators.some(({ frame }) => frame?.governor.id === last + 1);
  for (const { cue, frame } of scope.operators) {
    if (frame) for (const word of frame.words) words.add(word);
    else if (!cue.kinds.has("nobody") || isOfFrame(cue)) for (const word of tree.within(cue)) words.add(word);
  }
  for (const word of particlesOf(clause.head, tree)) words.add(word);
  // Pieces of a word, and the article of "has the right to", would otherwise be gaps.
  for (const word of [...words])
    if (word !== clause.verb)
      for (const child of word.children) if (["fixed", "det"].includes(child.relation)) words.add(child);
  return [...words].sort(byPosition);
}

function governorsOf({ clause, above, subject }: Reading, tree: Tree): Node[] | undefined {
  if (clause.head.relation !== "xcomp" || !above || subject?.node !== above.subject?.node) return undefined;
  return [...phraseOf(above, tree), ...clause.head.children.filter(({ relation }) => relation === "mark")];
}

/** Finds core arguments that the layer has found and the tree has not, as the subject of an infinitive under a noun. */
function labelledOnly(
  args: readonly Argument[],
  { verb, labels }: Predicate,
  { head, link }: Clause,
  tree: Tree,
): Argument[] {
  const more: Argument[] = [];
  // "Lo establecido" is about nothing else in its sentence.
  const isNominalised = head.verbForm === "Part" && childOf(head, "det") !== undefined;
  for (const label of labels) {
    if (!label.head || !isCoreRole(label.role) || label.head.relation === "expl" || label.head.relation === "fixed")
      continue;
    if (label.via === "control" && (link || isIn(head, "absolutes") || isNominalised)) continue;
    const known = more.length === 0 ? args : [...args, ...more];
    // The noun of a set phrase such as "a efectos de" takes no part in the clause.
    if (label.via === "relative" && label.head.cue) continue;
    // The plan does not do the selling in "the plan is to sell".
    if (label.via === "control" && head.head && isIn(head.head, "copulas")) continue;
    if (label.head === head || known.some(({ role, head: other }) => role === label.role || other === label.head))
      continue;
    const isSubject = label.via !== undefined && !known.some(({ part }) => part === "subject");
    const isObject = label.role === "arg1" && label.head.relation === "obj";
    const participant = participantOf(
      label.head,
      isObject ? "object" : isSubject ? "subject" : "modifier",
      head,
      tree,
      label.via,
    );
    if (!isVerb(label.head) && !known.some(({ range }) => overlaps(range, participant.range)))
      more.push(argumentOf(participant, label, verb, tree));
  }
  return more;
}

/** Tells whether a clause leaves no subject unsaid, as in "se detuvo a dos vecinos", "llueve" and "hay que pagar". */
function isImpersonal({ clause }: Reading, finite: Node, { lexicon }: Tree): boolean {
  const { head } = clause;
  const isPerfect = finite !== head && clause.group[1].verbForm === "Part";
  if (isIn(head, "impersonal") || (!isPerfect && isIn(finite, "impersonal"))) return true;
  const reflexive = head.children.find((child) => isIn(child, "reflexives"));
  const hasPersonAsObject = head.children.some((child) => child.relation === "obj" && childOf(child, "case"));
  // "Es necesario pagar" and "se prohíbe fumar" lay their force on nobody in particular.
  const isGoverned = clause.frames.some(
    ({ governor, words }) =>
      (words.length === 1 &&
        (governor.tag === "ADJ" ||
          (governor.tag === "VERB" && governor.verbForm === "Part" && isIn(governor, "directives")))) ||
      (reflexive?.relation === "fixed" && isIn(governor, "directives")),
  );
  if (isGoverned && finite.person === "3" && (finite.number === "Sing" || childOf(head, "det"))) return true;
  if (!reflexive) return false;
  // Where a hyphen joins the pronoun to any verb, the verb tells: "vende-se casa" and "vive-se bem", but "situa-se".
  if (lexicon.supplied.reflexive?.startsWith("-") && reflexive.subtype === "")
    return childOf(head, "obj") !== undefined || isIn(head, "intransitive");
  // A law decrees with the pronoun after the verb: "derógase".
  const isDecree = reflexive.token === head.token && head.mood === "Ind";
  // In "se me rompió el vaso", nobody broke it.
  const isMishap =
    childOf(head, "obj")?.tag === "NOUN" &&
    head.children.some((child) => child.subtype === "arg" && isIn(child, "clitics"));
  return isMishap || reflexive.subtype === "impers" || reflexive.subtype === "pass" || hasPersonAsObject || isDecree;
}

/** Tells whether a verb without a tense has the subject of the clause above it. */
function isControlled({ head, group, parent }: Clause): boolean {
  if (head.relation === "xcomp") return true;
  const isUnderActive = parent !== undefined && voiceOf(parent) === undefined;
  return isUnderActive && group[0].verbForm !== "Part" && ["ccomp", "advcl"].includes(head.relation);
}

function nullSubjectOf(
  reading: Reading,
  args: readonly Argument[],
  predicate: Predicate,
  tree: Tree,
): Statement["nullSubject"] {
  if (!tree.lexicon.traits.dropsSubjects || args.some(({ part }) => part === "subject")) return undefined;
  let owner = reading;
  while (!finiteVerbOf(owner.clause) && owner.above && (owner.clause.sharesGroup || isControlled(owner.clause)))
    owner = owner.above;
  const finite = finiteVerbOf(owner.clause);
  if (!finite || owner.subject) return undefined;
  const given = tree.lexicon.traits.hasProjectedRoles ? undefined : predicate.labels.find(({ head }) => !head);
  const isPassive = given?.role === "arg1" && voiceOf(reading.clause) === "reflexive";
  if (isIn(reading.clause.head, "impersonal") || (!isPassive && isImpersonal(owner, finite, tree))) return undefined;
  const label = given ?? { role: usualRoles("subject", predicate)[0] };
  if (args.some(({ role }) => role === label.role)) return undefined;
  const { role, theme, name } = argumentOf(
    { part: "subject", head: finite, range: finite },
    label,
    predicate.verb,
    tree,
  );
  return {
    role,
    theme,
    name,
    person: finite.person,
    number: finite.number,
    refersTo: owner.clause.head.subjectRefersTo,
  };
}

/** Tells whether the subject of an active verb is its theme. */
function isSubjectTheme(verb: Node, participants: readonly Participant[], { lexicon }: Tree): boolean {
  const find = (wanted: Part): Node | undefined => participants.find(({ part }) => part === wanted)?.head;
  const object = find("object");
  if (object && (!lexicon.traits.chainsClauses || object.id < verb.id)) return false;
  // Where a place or an attribute needs no preposition, it is the object of a verb such as "be at" or "be called".
  if (object)
    return (
      (isIn(verb, "unaccusative") && !isIn(verb, "labile")) ||
      verb.children.some((child) => isIn(child, "verbSuffixes") && child.subtype === "prt")
    );
  if (isIn(verb, "unaccusative")) return true;
  const subject = isIn(verb, "labile") && !find("complement") ? find("subject") : undefined;
  return subject !== undefined && !isPerson(subject);
}

export function statementOf(reading: Reading, tree: Tree): Statement {
  const { clause, scope, status, tense, condition, source } = reading;
  const { head, verb } = clause;
  const { traits, supplied, unspacedScript } = tree.lexicon;
  const voice = voiceOf(clause);
  const participants = participantsOf(reading, voice !== undefined, tree);
  // The tagger may call "have" an auxiliary, though it has an object.
  const isFullVerb = isIn(head, "perfects") && head.tag === "AUX" && childOf(head, "obj") !== undefined;
  // The layer may choose a frame of AnCora's class b, which has no agent, and label one all the same.
  const isMiddle =
    /\.b\d$/.test(verb.roles?.sense ?? "") &&
    !childOf(head, "obj") &&
    head.children.some((child) => isIn(child, "reflexives"));
  const isFalseAgent = ({ role, head: word }: RoleLabel): boolean =>
    role === "arg0" && (isMiddle || voice === "reflexive") && !(word && childOf(word, "case"));
  const predicate = {
    verb,
    labels: verb.roles?.labels.filter((label) => isArgumentLabel(label) && !isFalseAgent(label)) ?? [],
    hasThemeAsSubject:
      voice !== undefined ||
      isMiddle ||
      (head.tag !== "VERB" && !isFullVerb) ||
      isSubjectTheme(verb, participants, tree),
  };
  const args = withRoles(participants, predicate, tree);
  if (!traits.hasProjectedRoles) args.push(...labelledOnly(args, predicate, clause, tree));
  for (const one of args) {
    if (one.head === condition?.head || (one.head.cue && one.head === condition?.head.head && one.head !== head))
      one.name = "condition";
    else if (one.part === "modifier" && hasCue(childOf(one.head, "mark"), "condition")) one.name = "condition";
    else if (source && one.part !== "subject" && one.range.last === source.last && one.range.first <= source.first)
      one.name = "source";
  }
  return {
    word: verb,
    predicate: isVerbless(clause)
      ? supplied.be
      : [verb.citation, ...particlesOf(verb, tree).map(({ text }) => text.toLowerCase())].join(
          unspacedScript ? "" : " ",
        ),
    sense: verb.roles?.sense,
    phrase: phraseOf(reading, tree),
    governors: governorsOf(reading, tree),
    voice,
    modal: modalOf(reading),
    negation: scope.negation,
    force: scope.force,
    status,
    tense,
    condition: condition?.range,
    source,
    args,
    nullSubject: nullSubjectOf(reading, args, predicate, tree),
  };
}

/** Gives the statement of a clause whose verb is left out, from that of the clause that has the verb. */
export function gappedStatement(full: Statement, { remnants }: Gap, tree: Tree): Statement {
  const args = full.args.flatMap((one) => {
    const remnant = remnants.get(one.head);
    return remnant ? { ...one, ...participantOf(remnant, one.part, full.word, tree) } : [];
  });
  return { ...full, args };
}
