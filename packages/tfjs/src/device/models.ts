/** The networks and the encoders on a device: one copy of each, for as long as anything holds it. */
import type { EncoderWeights } from "@hondo/native-cky/transformer";
import type { AttachedEncoder } from "../network/graph.js";
import { Network, type NetworkOptions } from "../network/network.js";
import type { Operations } from "../network/operations.js";
import { DeviceTransformer } from "../network/transformer.js";
import type { EncoderReference, NetworkWeights } from "../protocol.js";

interface Entry {
  model: Network | DeviceTransformer;
  references: number;
  /** A network holds the encoder that has this key. */
  encoder?: string;
}

export class Models {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly ops: Operations,
    readonly setting: Omit<NetworkOptions, "reading">,
  ) {}

  get count(): number {
    return this.entries.size;
  }

  /** Returns false if there is no such model. */
  hold(key: string): boolean {
    const entry = this.entries.get(key);
    if (entry) entry.references++;
    return entry !== undefined;
  }

  drop(key: string): void {
    const entry = this.entries.get(key);
    if (!entry || --entry.references > 0) return;
    this.entries.delete(key);
    entry.model.release();
    if (entry.encoder !== undefined) this.drop(entry.encoder);
  }

  /** Holds the encoder, and loads it first if it is new. */
  openEncoder(weights: EncoderWeights): void {
    if (!this.hold(weights.key))
      this.entries.set(weights.key, { model: new DeviceTransformer(this.ops, weights), references: 1 });
  }

  openNetwork(key: string, { network, parameters, encoder }: NetworkWeights): void {
    if (this.hold(key)) return;
    const model = new Network(this.ops, network, parameters, {
      ...this.setting,
      reading: encoder && this.reading(encoder),
    });
    if (encoder) this.hold(encoder.key);
    this.entries.set(key, { model, references: 1, encoder: encoder?.key });
  }

  network(key: string): Network {
    const model = this.entries.get(key)?.model;
    if (!(model instanceof Network)) throw new Error("the network is not open on the device");
    return model;
  }

  transformer(key: string): DeviceTransformer {
    const model = this.entries.get(key)?.model;
    if (!(model instanceof DeviceTransformer)) throw new Error("the encoder is not open on the device");
    return model;
  }

  reading({ key, ...read }: EncoderReference): AttachedEncoder {
    const transformer = this.transformer(key);
    const { layers, width } = transformer.weights.spec;
    const hasStates = read.bands.every(
      (band) => band.length > 0 && band.every((state) => state >= 0 && state <= 2 * layers),
    );
    if (!hasStates || read.bands.length * width !== read.centre.length || read.scale.length !== read.centre.length)
      throw new RangeError("the network does not fit its encoder");
    return { ...read, transformer };
  }
}
