/** A client's hold on a network or an encoder on the device. The hold ends when nothing refers to it any more. */
import { createHash } from "node:crypto";
import type { NetworkSpec, StoredParameter } from "@hondo/native-cky";
import type { EncoderWeights, NetworkEncoder } from "@hondo/native-cky/transformer";
import type { EncoderReference } from "../protocol.js";
import type { Connection } from "./connection.js";

const abandoned = new FinalizationRegistry<{ connection: Connection; key: string }>(({ connection, key }) => {
  connection.tell("close", key);
});

export class OpenModel {
  /** This rejects if the model did not load. */
  readonly ready: Promise<void>;

  /** `send` is called only if the device lacks the model. */
  constructor(
    readonly connection: Connection,
    readonly key: string,
    send: () => Promise<void>,
  ) {
    this.ready = connection.call("share", key).then((isThere) => (isThere ? undefined : send()));
    this.whenReady(() => {
      abandoned.register(this, { connection, key }, this);
    });
  }

  /** Sends a request that needs no reply. If the model did not load, the next call reports that. */
  whenReady(tell: () => void): void {
    this.ready.then(tell, () => undefined);
  }

  close(): void {
    this.whenReady(() => {
      if (abandoned.unregister(this)) this.connection.tell("close", this.key);
    });
  }
}

export const referenceTo = ({ key, bands, centre, scale }: NetworkEncoder): EncoderReference => ({
  key,
  bands,
  centre,
  scale,
});

export function openEncoder(connection: Connection, { key, spec, input, parameters }: EncoderWeights): OpenModel {
  return new OpenModel(connection, key, () => connection.call("openEncoder", { key, spec, input, parameters }));
}

/** Holds the encoder while `start` makes a network or a trainer, which then holds it on the device itself. */
export async function withEncoder(
  connection: Connection,
  encoder: NetworkEncoder | undefined,
  start: () => Promise<void>,
): Promise<void> {
  const opened = encoder && openEncoder(connection, encoder);
  try {
    await opened?.ready;
    await start();
  } finally {
    opened?.close();
  }
}

function keyOf(network: NetworkSpec, parameters: readonly StoredParameter[], encoder?: EncoderReference): string {
  const hash = createHash("sha256").update(JSON.stringify([network, encoder]));
  for (const { values, floats } of parameters) hash.update(values).update(floats);
  return hash.digest("hex");
}

export function openNetwork(
  connection: Connection,
  network: NetworkSpec,
  parameters: readonly StoredParameter[],
  read?: NetworkEncoder,
): OpenModel {
  const encoder = read && referenceTo(read);
  const key = keyOf(network, parameters, encoder);
  const open = (): Promise<void> =>
    connection.call("openNetwork", key, { network, parameters: [...parameters], encoder });
  return new OpenModel(connection, key, () => withEncoder(connection, read, open));
}
