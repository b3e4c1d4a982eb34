/** Adapters: small layers inside a pretrained encoder, which train with the network that reads it. */
import { readEncoderOf, type Description, type Pretrained, type Spelt } from "@hondo/models";
import type { Engine, Shard } from "@hondo/native-cky";
import type { ReadEncoder } from "@hondo/native-cky/transformer";

/** The first quarter of the layers gets no adapters, since it tells of the word alone. A layer has two steps. */
export function withAdapters(description: Description, rank: number | undefined, encoder?: Pretrained): Description {
  const { networks } = description;
  if (rank === undefined || !encoder || networks.parser.adapters) return description;
  const adapters = { steps: 2 * Math.ceil((3 * encoder.id.layers) / 4), width: encoder.width, rank };
  return { ...description, networks: { ...networks, parser: { ...networks.parser, adapters } } };
}

/** A network with adapters runs its encoder anew for each batch. */
export interface AdaptedEncoder {
  encoder: ReadEncoder;
  piecesOf: (sequences: Spelt) => Shard["pieces"];
}

export function adaptedEncoderOf(
  { networks, pretrained }: Description,
  engine: Engine,
  encoder?: Pretrained,
): AdaptedEncoder | undefined {
  if (!networks.parser.adapters || !pretrained || !encoder) return undefined;
  return {
    encoder: readEncoderOf(encoder, pretrained.parser),
    piecesOf: (sequences) => (engine.offload ? encoder.pieceIdsOf(sequences) : encoder.piecesOf(sequences)),
  };
}
