/** The engine of the twins, which needs nothing of Node. */
import { createAnalyser } from "./analyser/analyser.js";
import { bilexicalParser } from "./decoders/bilexical.js";
import { chartScores, likelyGovernors } from "./decoders/chart-scores.js";
import { parseChart } from "./decoders/chart.js";
import { treesOfLikelyHeads } from "./decoders/likely-heads.js";
import { preferProjective } from "./decoders/projective-tree.js";
import { spanningTree } from "./decoders/spanning-tree.js";
import { supertagParser } from "./decoders/supertag-chart.js";
import type { Engine } from "./engine.js";
import { classifierInJavaScript } from "./linear.js";
import { LinkerInJavaScript } from "./linking/linker.js";
import { ruleMatcherInJavaScript } from "./rule-matcher.js";
import { int8Scorer } from "./scoring/int8-scorer.js";
import { treePaths } from "./scoring/tree-paths.js";
import { transitionParserInJavaScript } from "./transitions/search.js";
import { solveInJavaScript } from "./unifier.js";

/** The decoders call each other through `this`, so that `hondo bench` can record the inner calls on a copy of the engine. */
export const JAVASCRIPT_ENGINE: Engine = {
  name: "js",
  description: "js",
  analyser: (network, parameters, hpsgParser) =>
    createAnalyser(int8Scorer, JAVASCRIPT_ENGINE, network, parameters, hpsgParser),
  linker: (network, parameters, spec) => new LinkerInJavaScript(network, parameters, spec),
  classifier: classifierInJavaScript,
  transitionParser: transitionParserInJavaScript,
  ruleMatcher: ruleMatcherInJavaScript,
  solve: solveInJavaScript,
  spanningTree,
  dependencyTree(scores) {
    return preferProjective(scores, this.spanningTree(scores));
  },
  treesOfLikelyHeads(lengths, likely) {
    return treesOfLikelyHeads(lengths, likely, (scores) => this.dependencyTree(scores));
  },
  treePaths,
  parseChart,
  likelyGovernors,
  parseLeaves(traits, scores, options) {
    return this.parseChart(traits, chartScores(scores), options);
  },
  bilexicalParser,
  supertagParser,
};
