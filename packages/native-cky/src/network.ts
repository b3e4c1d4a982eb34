/** The types that cross into the core to describe a network. They mirror core/network/architecture.h. */

/** An embedding table. Each row of input sums `slots` of its vectors; -1 leaves a slot empty. */
export interface TableSpec {
  name: string;
  rows: number;
  size: number;
  slots: number;
  frozen?: boolean;
  /** The slots stand side by side, and are not summed. */
  separate?: boolean;
}

/** A token head labels each row, an arc head finds each row a governor, and a pair head labels two given rows. */
export interface HeadSpec {
  name: string;
  kind: "token" | "arc" | "pair";
  onLeaves?: boolean;
  hidden: number;
  /** A token head may have a second hidden layer of this size. */
  inner?: number;
  /** A pair head may have a table of so many rows, for the path between the pair's words in the dependency tree. */
  paths?: number;
  classes: number;
}

/** Each of a pretrained encoder's last steps has an adapter. */
export interface AdapterSpec {
  steps: number;
  width: number;
  rank: number;
}

export interface NetworkSpec {
  tables: TableSpec[];
  /** Each direction of an LSTM layer has this many units. */
  hidden: number;
  wordLayers: number;
  leafLayers: number;
  heads: HeadSpec[];
  /** Each row has this many numbers from a pretrained encoder. */
  context?: number;
  /** Adapters run inside the pretrained encoder, and their parameters come last. */
  adapters?: AdapterSpec;
}

/** A parameter's place among a trainer's weights. */
export interface ParameterShape {
  name: string;
  quantised: boolean;
  rows: number;
  cols: number;
  offset: number;
}

/** A quantised parameter is `values`, with a scale for each row in `floats`. Any other is `floats` alone. */
export interface StoredParameter {
  values: Int8Array;
  floats: Float32Array;
}
