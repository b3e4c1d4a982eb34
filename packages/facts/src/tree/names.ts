/** Parts a person's name from that of the body before it, where the parser has run them together. */
import { attach, isIn, type Node } from "./nodes.js";
import type { Tree } from "./tree.js";

/** Finds where the person starts in a run of names: by the entities, or else at a given name. */
function startOfPerson(run: readonly Node[]): number {
  const [first] = run;
  const opensEntity = ({ entity }: Node, i: number): boolean =>
    i > 0 && entity?.type === "PER" && entity !== run[i - 1].entity;
  const opensName = (word: Node, i: number): boolean =>
    i > 0 && i < run.length - 1 && isIn(word, "givenNames") && !isIn(run[i - 1], "ranks");
  const start = run.findIndex(opensEntity);
  // A hospital or a school is often named after a person.
  if (isIn(first, "institutions")) return start > 1 ? start : -1;
  return start > 0 || isIn(first, "givenNames") || isIn(first, "ranks") ? start : run.findIndex(opensName);
}

/** In "el gerente de Aceros Bravo Pedro Salas", the last two words are who has the title. */
export function personAfterBody(title: Node, tree: Tree): void {
  if (!isIn(title, "titles")) return;
  const body = title.children.find(({ id, relation, tag }) => id > title.id && relation === "nmod" && tag === "PROPN");
  if (!body) return;
  const run: Node[] = [];
  for (let word = tree.at(body.id); word?.tag === "PROPN"; word = tree.at(word.id + 1)) run.push(word);
  const start = startOfPerson(run);
  if (start < 0) return;

  const [person, ...surnames] = run.slice(start);
  for (const word of run.slice(1)) attach(word, body, "flat");
  attach(person, title, "appos");
  for (const word of surnames) attach(word, person, "flat");
  if (person.entity?.type === "PER" && person.entity !== body.entity) return;
  const entity = { type: "PER" };
  for (const [i, word] of run.entries())
    if (i >= start) word.entity = entity;
    else if (word.entity?.type === "PER") word.entity = undefined;
}
