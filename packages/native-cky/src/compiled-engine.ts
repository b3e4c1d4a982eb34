/** The engine of the C++ core, whether that is the addon or WebAssembly. */
import type { Core } from "./addon.js";
import type { Engine } from "./engine.js";

export function compiledEngine(name: "native" | "wasm", core: Core, kernels = core.supportedKernels()[0]): Engine {
  return {
    name,
    description: `${name} (${kernels})`,
    holdsThread: name === "wasm",
    analyser: (network, parameters, hpsgParser) => new core.Analyser(network, parameters, { kernels, hpsgParser }),
    transformer: (spec, parameters) => new core.Transformer(spec, parameters, { kernels }),
    linker: (network, parameters, spec) => new core.Linker(network, parameters, spec, { kernels }),
    classifier: (model) => new core.Classifier({ ...model, kernels }),
    transitionParser: (spec, model) => new core.TransitionParser(spec, { ...model, kernels }),
    ruleMatcher: (program) => new core.RuleMatcher(program),
    solve: core.solve,
    spanningTree: (scores) => core.spanningTree(scores),
    parseChart: (traits, scores, options) => core.parseChart(traits, scores, options),
    dependencyTree: (scores) => core.dependencyTree(scores),
    treesOfLikelyHeads: (lengths, likely) => core.treesOfLikelyHeads(lengths, likely),
    treePaths: (trees, pairs, buckets) => core.treePaths(trees, pairs, buckets),
    likelyGovernors: (leaves) => core.likelyGovernors(leaves),
    parseLeaves: (traits, scores, options) => core.parseLeaves(traits, scores, options),
    bilexicalParser: (table) => new core.BilexicalParser(table),
    supertagParser: (model) => new core.SupertagParser(model),
  };
}
