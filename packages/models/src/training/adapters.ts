/** Adapters: small layers inside a pretrained encoder, which train with the network that reads it. */
import type { TrainerEncoder } from "@hondo/native-cky/internal";
import type { Description } from "../file/description.js";
import { statesOf, type Pretrained } from "../network/context.js";

/** The first quarter of the layers tells of the word alone, and has none. A layer has two steps. */
export function withAdapters(description: Description, rank: number | undefined, encoder?: Pretrained): Description {
  const { networks } = description;
  if (rank === undefined || !encoder || networks.parser.adapters) return description;
  const adapters = { steps: 2 * Math.ceil((3 * encoder.id.layers) / 4), width: encoder.width, rank };
  return { ...description, networks: { ...networks, parser: { ...networks.parser, adapters } } };
}

/** A network with adapters runs its encoder anew for each batch. */
export interface Adapting {
  encoder: TrainerEncoder;
  piecesOf: Pretrained["piecesOf"];
}

export function adaptingOf({ networks, pretrained }: Description, encoder?: Pretrained): Adapting | undefined {
  if (!networks.parser.adapters || !pretrained || !encoder) return undefined;
  const { bands, mean, deviation } = pretrained.parser;
  return {
    encoder: {
      ...encoder.layers,
      bands: statesOf(bands),
      centre: Float32Array.from(mean),
      scale: Float32Array.from(deviation, (one) => 1 / one),
    },
    piecesOf: (sequences) => encoder.piecesOf(sequences),
  };
}
