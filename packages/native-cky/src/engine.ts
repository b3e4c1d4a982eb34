/** All that parsing computes, behind one interface: by the addon, or by its twins in TypeScript. */
import { core, loadFault } from "./addon.js";
import type { Analyser, HpsgParserSpec } from "./analysis.js";
import type { Decoders } from "./decoder-types.js";
import { JAVASCRIPT_ENGINE } from "./javascript-engine.js";
import type { Classifier, LinearModel } from "./linear.js";
import type { NetworkSpec, StoredParameter } from "./network.js";
import type { RuleMatcher, RuleProgram } from "./rule-matcher.js";
import type { TransitionParser, TransitionSpec } from "./transitions/search.js";
import type { Transformer, TransformerSpec } from "./transformer.js";
import type { Solver } from "./unifier.js";

export interface Engine extends Decoders {
  /** What runs everything but the network. */
  readonly name: "native" | "js";
  /** What runs the network, such as `native (avx2)`. */
  readonly description: string;
  analyser(network: NetworkSpec, parameters: StoredParameter[], hpsgParser?: HpsgParserSpec): Analyser;
  /** A pretrained encoder has no twin. */
  transformer?(spec: TransformerSpec, parameters: StoredParameter[]): Transformer;
  classifier(model: LinearModel): Classifier;
  transitionParser(spec: TransitionSpec, model: LinearModel): TransitionParser;
  ruleMatcher(program: RuleProgram): RuleMatcher;
  solve: Solver;
}

/** The fastest set that the processor runs, unless `HONDO_KERNELS` names another. */
export function chosenKernels(): string {
  const supported = core().supportedKernels();
  const kernels = process.env.HONDO_KERNELS || supported[0];
  if (!supported.includes(kernels))
    throw new RangeError(
      `HONDO_KERNELS: this processor has no "${kernels}" kernels. Choose from: ${supported.join(", ")}.`,
    );
  return kernels;
}

function nativeEngine(): Engine {
  const [addon, kernels] = [core(), chosenKernels()];
  return {
    name: "native",
    description: `native (${kernels})`,
    analyser: (network, parameters, hpsgParser) => new addon.Analyser(network, parameters, { kernels, hpsgParser }),
    transformer: (spec, parameters) => new addon.Transformer(spec, parameters, { kernels }),
    classifier: (model) => new addon.Classifier({ ...model, kernels }),
    transitionParser: (spec, model) => new addon.TransitionParser(spec, { ...model, kernels }),
    ruleMatcher: (program) => new addon.RuleMatcher(program),
    solve: addon.solve,
    spanningTree: (scores) => addon.spanningTree(scores),
    parseChart: (traits, scores, options) => addon.parseChart(traits, scores, options),
    bilexicalParser: (table) => new addon.BilexicalParser(table),
    supertagParser: (model) => new addon.SupertagParser(model),
  };
}

let preferred: Engine | undefined;

/** If the addon does not load, `native` says so once, and gives the twins. */
export function engine(name: Engine["name"] = "native"): Engine {
  if (name === "js") return JAVASCRIPT_ENGINE;
  if (preferred) return preferred;
  const fault = loadFault();
  if (fault !== undefined)
    process.emitWarning(`${fault} Until then Hondo runs in JavaScript, which is far slower.`, "HondoWarning");
  return (preferred = fault === undefined ? nativeEngine() : JAVASCRIPT_ENGINE);
}
