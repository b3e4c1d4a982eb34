/** Adapters: small layers inside a pretrained encoder, which train with the network that reads it. */
import { networkEncoderOf, type Description, type PretrainedEncoder, type SpacedWords } from "@hondo/models";
import type { Engine, Shard } from "@hondo/native-cky";
import type { NetworkEncoder } from "@hondo/native-cky/transformer";

/** The first quarter of the layers gets no adapters, since it tells of the word alone. A layer has two steps. */
export function withAdapters(
  description: Description,
  rank: number | undefined,
  encoder?: PretrainedEncoder,
): Description {
  const { networks } = description;
  if (rank === undefined || !encoder || networks.parser.adapters) return description;
  const adapters = { steps: 2 * Math.ceil((3 * encoder.id.layers) / 4), width: encoder.width, rank };
  return { ...description, networks: { ...networks, parser: { ...networks.parser, adapters } } };
}

/** A network with adapters runs its encoder anew for each batch. */
export interface AdaptedEncoder {
  encoder: NetworkEncoder;
  piecesOf: (sequences: SpacedWords) => Shard["pieces"];
}

export function adaptedEncoderOf(
  { networks, pretrained }: Description,
  engine: Engine,
  encoder?: PretrainedEncoder,
): AdaptedEncoder | undefined {
  if (!networks.parser.adapters || !pretrained || !encoder) return undefined;
  return {
    encoder: networkEncoderOf(encoder, pretrained.parser),
    piecesOf: (sequences) => (engine.offload ? encoder.pieceIdsOf(sequences) : encoder.piecesOf(sequences)),
  };
}
