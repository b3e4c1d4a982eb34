/** Finds a pattern's matches. */
import { OptionError, requireChoice } from "@hondo/io";
import { spanFinder, type Sentence } from "@hondo/sentence";
import { ANNOTATIONS, type Annotation } from "./attributes.js";
import type { SearchState } from "./goals.js";
import { Graph, GRAPHS, type Node } from "./graph.js";
import { readPattern } from "./syntax.js";

/** The search of one sentence may take so many steps. A step is a node that is looked at. */
const BUDGET = 2_000_000;
const STEPS_PER_MATCH = 100;

export interface SearchOptions {
  /** The edges are dependencies by default, or else deep relations, or roles from a predicate to its arguments' heads. */
  over?: "dep" | "deep" | "roles";
}

/** `id` is that of the word. A null subject has 0, and no form or offsets. */
export interface MatchedNode {
  id: number;
  form: string;
  lemma?: string;
  start?: number;
  end?: number;
}

export interface Match {
  sentence: Sentence;
  /** This matched the pattern's first node. */
  node: MatchedNode;
  /** These are the nodes that the pattern names. */
  nodes: Record<string, MatchedNode>;
  /** The field is present if the pattern names any relation. */
  relations?: Record<string, string>;
}

export interface Pattern {
  /** Gives the matches that differ in their first node or in what they name, in the order of that node. */
  matches(sentence: Sentence): Match[];
  /** Lists what the pattern asks for and the sentence lacks. In CoNLL-U, a sentence without names lacks `ner`. */
  lacking(sentence: Sentence): Annotation[];
}

/** A bad pattern is a `PatternError`. */
export function compilePattern(pattern: string, { over = "dep" }: SearchOptions = {}): Pattern {
  if (typeof pattern !== "string") throw new OptionError("the pattern must be a string.");
  requireChoice("layer to search", over, Object.keys(GRAPHS));
  const { goal, annotations } = readPattern(pattern);

  function matches(sentence: Sentence): Match[] {
    const graph = new Graph(sentence, over);
    let left = BUDGET;
    const spend = (steps: number): void => {
      left -= steps;
      if (left < 0)
        throw new OptionError(
          `the pattern has too many ways to match "${sentence.text.slice(0, 40)}…". Name fewer nodes, or say more of each.`,
        );
    };
    const state: SearchState = { graph, nodes: new Map(), relations: new Map(), answers: new Map(), spend };
    let spanOf: ReturnType<typeof spanFinder> | undefined;
    function described({ word, lemma }: Node): MatchedNode {
      if (!word) return { id: 0, form: "", lemma };
      const { start, end } = (spanOf ??= spanFinder(sentence))([word.id]);
      return { id: word.id, form: word.form, lemma, start, end };
    }

    const found = new Map<string, Match>();
    for (const [place, node] of graph.nodes.entries()) {
      goal.run(node, state, () => {
        spend(STEPS_PER_MATCH);
        const nodes = [...state.nodes];
        const relations = [...state.relations];
        const bindings = nodes.map(([name, one]) => `${name} ${graph.nodes.indexOf(one)}`).sort();
        const key = [place, ...bindings, ...relations].join();
        found.set(key, {
          sentence,
          node: described(node),
          nodes: Object.fromEntries(nodes.map(([name, one]) => [name, described(one)])),
          ...(relations.length > 0 && { relations: Object.fromEntries(relations) }),
        });
        return false;
      });
    }
    return [...found.values()];
  }
  return { matches, lacking: (sentence) => annotations.filter((name) => !ANNOTATIONS[name](sentence)) };
}

/**
 * Searches any number of sentences as they come. A bad pattern is refused at once, and one that asks for an attribute which
 * no sentence had is refused at the end.
 */
export function search(
  pattern: string,
  sentences: Iterable<Sentence> | AsyncIterable<Sentence>,
  options?: SearchOptions,
): AsyncGenerator<Match> {
  const compiled = compilePattern(pattern, options);
  return (async function* () {
    let unseen: Annotation[] | undefined;
    for await (const sentence of sentences) {
      unseen = compiled.lacking(sentence).filter((name) => unseen?.includes(name) ?? true);
      yield* compiled.matches(sentence);
    }
    if (unseen?.length)
      throw new OptionError(`the pattern asks for ${unseen.join(" and ")}, which none of the sentences has.`);
  })();
}
