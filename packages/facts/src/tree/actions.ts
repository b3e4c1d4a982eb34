/** Reads "the sale of alcohol is forbidden" as "to sell alcohol is forbidden", so that the noun gets the force. */
import { attach, childOf, hasCue, isIn, isName, type Node } from "./nodes.js";
import { hasOwnVerb, type Tree } from "./tree.js";

/** Tells whether a noun is one of action, with the preposition that the governor's frame has, or with none. */
function isGovernedAction(noun: Node, governor: Node, { lexicon }: Tree): boolean {
  if (noun.tag !== "NOUN" || isName(noun) || !lexicon.actionNoun) return false;
  if (!lexicon.actionNoun.test(noun.lemma) && !lexicon.actionNoun.test(noun.form)) return false;
  const preposition = childOf(noun, "case");
  const wanted = preposition ? `${governor.lemma} ${preposition.lemma}` : governor.lemma;
  return lexicon.frames.get(governor.lemma)?.some(({ words }) => words.join(" ") === wanted) ?? false;
}

/** Makes an infinitive of the noun of action that a word forbids, allows or requires, and of its conjuncts. */
export function actionAsVerb(governor: Node, tree: Tree): void {
  if (!isIn(governor, "rulings")) return;
  const support = governor.relation === "xcomp" && governor.head && isIn(governor.head, "semiCopulas");
  const around = support ? [...governor.children, ...(governor.head as Node).children] : governor.children;
  if (around.some((node) => ["xcomp", "ccomp", "csubj"].includes(node.relation) && node !== governor)) return;
  // "Must be authorised" asks for the permission, and does not give it.
  if ([governor, ...around].some(({ verbForm }) => verbForm === "Inf")) return;
  const isActive = governor.tag === "VERB" && governor.verbForm !== "Part";
  const mayBeGoverned = ({ relation, subtype, id }: Node): boolean =>
    relation === "nsubj"
      ? !isActive || subtype === "pass" || (id > governor.id && !isIn(governor, "directives"))
      : id > governor.id && /^(?:obj|obl|nmod)$/.test(relation);
  const noun = around.findLast((node) => mayBeGoverned(node) && isGovernedAction(node, governor, tree));
  // A relative clause narrows the action in a way that no argument would show.
  if (!noun || noun.children.some((child) => child.relation === "acl" || hasCue(child, "not"))) return;

  attach(noun, governor, noun.relation === "nsubj" ? "csubj" : "xcomp");
  const conjuncts = noun.children.filter((child) => child.relation === "conj" && !hasOwnVerb(child));
  for (const action of [noun, ...conjuncts]) {
    Object.assign(action, { tag: "VERB", verbForm: "Inf" });
    for (const child of action.children)
      if (child.relation === "amod") child.relation = "advmod";
      else if (child.children.some((word) => hasCue(word, "without"))) child.relation = "obl";
  }
}
