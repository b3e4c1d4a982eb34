/** The dependency parsers that work on tagged words: every one but the network's own. */
import type { Grammar, RuleParse } from "@hondo/dependency";
import { completeTree, TransitionParser, type TaggedSentence } from "@hondo/dependency/internal";
import type { Model, ModelData } from "@hondo/models/internal";
import type { Sentence, Word } from "@hondo/treebank";
import type { Settings } from "./settings.js";
import { shared } from "./shared-parts.js";
import { rootRows, withTrees } from "./tagging.js";

/** A sentence's words with their tree, and what the parser has to say of it. */
export type Parsed = Pick<Sentence, "words" | "unattached" | "trace">;

export interface TreeParser {
  /** Whether the words are to come with their second readings, or with the graph parser's tree. */
  wants?: "readings" | "tree";
  parse(sentences: readonly TaggedSentence[], threads: number): Promise<Parsed[]>;
}

/** More than any two trees' scores differ by. */
const CONSTRAINT = 10_000;

function transitions(data: ModelData, name: "transition" | "beam", { engine }: Settings): TreeParser {
  const parser = shared(data, engine, name, () => new TransitionParser(data.tensors, name, engine.name));
  return {
    wants: parser.tags ? "readings" : undefined,
    async parse(sentences, threads) {
      await parser.parse(sentences, threads);
      return sentences.map(({ words }) => ({ words }));
    },
  };
}

function rules(grammar: Grammar, trace: boolean): TreeParser {
  return {
    async parse(sentences) {
      const parses = await grammar.parse(
        sentences.map(({ words }) => words),
        { trace },
      );
      return parses.map((parse) => ({ unattached: completeTree(parse), words: parse.words, trace: parse.trace }));
    },
  };
}

/** Parses the words again, with each rule's weight added to its arc. */
async function parseWithVotes(model: Model, parses: readonly RuleParse[], threads: number): Promise<void> {
  const sentences: Word[][] = parses.map(({ words }) => words);
  const rows = sentences.reduce((total, { length }) => total + length + 1, 0);
  const votes = { heads: new Int32Array(rows).fill(-1), weights: new Float32Array(rows) };
  rootRows(sentences).forEach((root, s) => {
    parses[s].arcs.forEach((arc, i) => {
      votes.heads[root + i + 1] = arc?.head ?? -1;
      votes.weights[root + i + 1] = arc?.weight ?? CONSTRAINT;
    });
  });
  withTrees(model, await model.analyse(sentences, { dependencies: true, votes }, threads), parses);
}

/** Only a sentence in which a rule disputes the graph parser's tree is parsed twice. A constraint also sets the label. */
function hybrid(grammar: Grammar, model: Model, trace: boolean): TreeParser {
  return {
    wants: "tree",
    async parse(sentences, threads) {
      const parses = await grammar.parse(
        sentences.map(({ words }) => words),
        { trace },
      );
      const disputed = parses.filter(({ words, arcs }) =>
        arcs.some((arc, i) => arc && arc.weight !== 0 && arc.head !== words[i].head),
      );
      if (disputed.length > 0) await parseWithVotes(model, disputed, threads);
      for (const { words, arcs } of parses) {
        arcs.forEach((arc, i) => {
          if (arc && arc.weight === undefined && arc.head === words[i].head) words[i].deprel = arc.label;
        });
      }
      return parses.map(({ words, trace: steps }) => ({ words, trace: steps }));
    },
  };
}

/** Undefined for `graph`. */
export function treeParser(data: ModelData, model: Model, settings: Settings): TreeParser | undefined {
  const { dep, grammar } = settings;
  if (dep === "transition" || dep === "beam") return transitions(data, dep, settings);
  return grammar && (dep === "rules" ? rules(grammar, settings.trace) : hybrid(grammar, model, settings.trace));
}
