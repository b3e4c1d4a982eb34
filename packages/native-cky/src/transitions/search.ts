/** The TypeScript twin of core/transitions/beam.h: the same steps in the same order, and so the same trees. */
import { mix } from "@hondo/collections";
import { addScores, type LinearModel } from "../linear.js";
import { Machine, Move, WordField, type Configuration, type LabelledTrees, type TransitionSystem } from "./system.js";
import { extract } from "./templates.js";

/** All of a parser but its weights. */
export interface TransitionSpec {
  system: TransitionSystem;
  labels: number;
  /** These are compiled templates: for a configuration, and for the factors that an arc completes. */
  features: Int32Array;
  factors: Int32Array;
  /** The beam holds `width` trees, and `variants` more items that differ from one of those in their tags alone. */
  width: number;
  variants: number;
}

/** `words` has the numbers of `WordField` for each word. */
export interface TaggedSentences {
  lengths: Int32Array;
  words: Int32Array;
}

export interface TransitionParser {
  /** A sentence's steps are the configurations whose transitions were scored. */
  parse(sentences: TaggedSentences, threads: number): Promise<LabelledTrees & { steps: Int32Array }>;
}

interface Item {
  configuration: Configuration;
  score: number;
  /** This hashes the item's transitions without their tags. */
  shape: number;
}

const bestFirst = (a: { score: number }, b: { score: number }): number => b.score - a.score;

function advance(beam: readonly Item[], machine: Machine, spec: TransitionSpec, model: LinearModel): Item[] {
  const steps: { score: number; item: Item; transition: number }[] = [];
  for (const item of beam) {
    const { configuration: c, score } = item;
    if (machine.isFinal(c)) {
      steps.push({ score, item, transition: -1 });
      continue;
    }
    const scores = new Int32Array(model.classes);
    addScores(model, extract(spec.features, 1, machine, c), scores);
    scores.forEach((own, transition) => {
      if (machine.allows(c, transition) && (transition !== Move.swap || c.swaps < machine.size))
        steps.push({ score: score + own, item, transition });
    });
  }
  const capacity = (spec.factors.length === 0 ? 1 : 2) * (spec.width + spec.variants);
  const next = steps
    .sort(bestFirst)
    .slice(0, capacity)
    .map(({ score, item, transition }): Item => {
      if (transition < 0) return item;
      const configuration = machine.apply(item.configuration, transition);
      const total = Int32Array.of(score);
      if (transition >= Move.firstArc) addScores(model, extract(spec.factors, 2, machine, configuration), total);
      const shape = mix(item.shape, transition === Move.shiftOther ? 1 : transition + 1);
      return { configuration, score: total[0], shape };
    });
  const kept: Item[] = [];
  let trees = 0;
  let variants = 0;
  for (const item of next.sort(bestFirst))
    if (kept.some(({ shape }) => shape === item.shape) ? variants++ < spec.variants : trees++ < spec.width)
      kept.push(item);
  return kept;
}

export function transitionParserInJavaScript(spec: TransitionSpec, model: LinearModel): TransitionParser {
  return {
    parse({ lengths, words }) {
      const column = (): Int32Array => new Int32Array(words.length / WordField.count);
      const trees = { heads: column(), labels: column(), readings: column() };
      let start = 0;
      const steps = new Int32Array(lengths.length);
      for (const [sentence, length] of lengths.entries()) {
        const tagged = words.subarray(start * WordField.count, (start + length) * WordField.count);
        const machine = new Machine(spec.system, tagged);
        let beam: Item[] = [{ configuration: machine.start(), score: 0, shape: 0 }];
        const unfinished = (): number => beam.filter(({ configuration }) => !machine.isFinal(configuration)).length;
        for (; unfinished() > 0; beam = advance(beam, machine, spec, model)) steps[sentence] += unfinished();
        machine.write(beam[0].configuration, trees, start);
        start += length;
      }
      return Promise.resolve({ ...trees, steps });
    },
  };
}
