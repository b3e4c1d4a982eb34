/** A stored network on a device, with the shortcuts that have passed their check on it. */
import { seeded } from "@hondo/collections";
import type { NetworkSpec, StoredParameter } from "@hondo/native-cky";
import type { ScorerInput } from "@hondo/native-cky/scoring";
import { PieceField } from "@hondo/native-cky/transformer";
import type { Tensor } from "../kernels/memory.js";
import { Graph, type AttachedEncoder } from "./graph.js";
import type { Operations } from "./operations.js";
import { CheckedShortcuts, type Shortcut } from "./shortcuts.js";
import { StoredWeights } from "./weights.js";

/** The lengths differ so that the check meets padding. */
const TRIAL_LENGTHS = [19, 6];
/** The first pieces of a vocabulary are its commonest. */
const COMMON_PIECES = 5000;

export interface NetworkOptions {
  offered: readonly Shortcut[];
  warn: (message: string) => void;
  reading?: AttachedEncoder;
}

/** Returns the offered shortcuts that would change anything in this network. */
export function shortcutsFor({ wordLayers, context }: NetworkSpec, { offered, reading }: NetworkOptions): Shortcut[] {
  const applies = { half: reading !== undefined, norm: Boolean(context), lstm: wordLayers > 0 };
  return offered.filter((shortcut) => applies[shortcut]);
}

/** Makes sentences of random words, since the device knows no language. Each word is one piece. */
function trialInput({ tables }: NetworkSpec, reading?: AttachedEncoder): ScorerInput {
  const random = seeded(1);
  const below = (count: number): number => Math.floor(random() * count);
  const lengths = Int32Array.from(TRIAL_LENGTHS);
  const slots = tables.flatMap(({ slots: length, rows }) => Array.from({ length }, () => rows));
  const rows = TRIAL_LENGTHS.flatMap((length) => Array.from({ length }, (_, row) => row));
  const input = { lengths, features: Int32Array.from(rows.flatMap(() => slots.map(below))) };
  if (!reading) return input;
  const { input: stored, spec } = reading.transformer.weights;
  const pieces = new Int32Array(rows.length * PieceField.count);
  rows.forEach((row, piece) => {
    const at = piece * PieceField.count;
    pieces[at + PieceField.id] = below(Math.min(COMMON_PIECES, stored.pieces.floats.length));
    pieces[at + PieceField.position] = row % (stored.positions.floats.length / spec.width);
    pieces[at + PieceField.row] = row;
  });
  return { ...input, context: { counts: lengths, pieces } };
}

export class Network {
  private readonly weights: StoredWeights;
  private readonly shortcuts: CheckedShortcuts;

  constructor(
    private readonly ops: Operations,
    readonly spec: NetworkSpec,
    parameters: readonly StoredParameter[],
    private readonly setting: NetworkOptions,
  ) {
    this.weights = new StoredWeights(ops, spec, parameters);
    const trial = trialInput(spec, setting.reading);
    try {
      this.shortcuts = new CheckedShortcuts(
        shortcutsFor(spec, setting),
        (shortcuts) => ops.scoped(() => ops.read(this.graph(shortcuts).words(trial).x)),
        setting.warn,
      );
    } catch (error) {
      this.release();
      throw error;
    }
  }

  /** The heads take no shortcuts. */
  graph(shortcuts: readonly Shortcut[] = []): Graph {
    return new Graph(this.ops, this.spec, this.weights, { shortcuts, reading: this.setting.reading });
  }

  encode(compute: (graph: Graph) => Tensor[]): Tensor[] {
    return this.shortcuts.run((shortcuts) => this.ops.scoped(() => compute(this.graph(shortcuts))));
  }

  release(): void {
    this.weights.release();
  }
}
