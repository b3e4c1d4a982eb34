/** All that parsing computes, behind one interface, which the C++ core and its twins in TypeScript both implement. */
import type { Analyser, HpsgParserSpec } from "./analysis.js";
import type { Decoders } from "./decoder-types.js";
import type { Classifier, LinearModel } from "./linear.js";
import type { Linker, LinkSpec } from "./linking/types.js";
import type { NetworkSpec, StoredParameter } from "./network.js";
import type { RuleMatcher, RuleProgram } from "./rule-matcher.js";
import type { EncoderWeights, PieceIds, NetworkEncoder, Transformer, TransformerSpec } from "./transformer.js";
import type { TransitionParser, TransitionSpec } from "./transitions/search.js";
import type { Solver } from "./unifier.js";

/** Runs networks apart from the core, such as on a GPU. */
export interface Offload {
  /** A network with a context comes with its encoder, and has its adapters among its parameters. */
  analyser(
    network: NetworkSpec,
    parameters: StoredParameter[],
    options: { encoder?: NetworkEncoder; hpsgParser?: HpsgParserSpec },
  ): Analyser;
  /** Resolves to [row][band][width]: the mean, over the row's pieces, of the sum of the band's states. */
  reader(
    encoder: EncoderWeights,
  ): (lengths: Int32Array, pieces: PieceIds, bands: Int32Array[]) => Promise<Float32Array>;
}

export interface Engine extends Decoders {
  /** This names what runs everything but the network. */
  readonly name: "native" | "wasm" | "js";
  /** This names what runs the network, such as `native (avx2)`. */
  readonly description: string;
  /** This names the GPU that runs the network, or is `cpu`, which is the default. */
  readonly device?: string;
  /** If this is set, it runs the larger networks in place of the core. */
  readonly offload?: Offload;
  /** This is true if an analysis blocks the event loop from its start to its end. */
  holdsThread?: boolean;
  /** A request should hold this many times the usual work, on a device where each operation has a fixed cost. */
  readonly requestScale?: number;
  analyser(network: NetworkSpec, parameters: StoredParameter[], hpsgParser?: HpsgParserSpec): Analyser;
  /** A pretrained encoder has no twin. */
  transformer?(spec: TransformerSpec, parameters: StoredParameter[]): Transformer;
  linker(network: NetworkSpec, parameters: StoredParameter[], spec: LinkSpec): Linker;
  classifier(model: LinearModel): Classifier;
  transitionParser(spec: TransitionSpec, model: LinearModel): TransitionParser;
  ruleMatcher(program: RuleProgram): RuleMatcher;
  solve: Solver;
}
