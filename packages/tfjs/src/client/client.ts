/** The `tfjs` back end on any thread: the networks run on the device thread, and all else in this thread's own core. */
import type { MessagePort } from "node:worker_threads";
import type { Backend, Learner } from "@hondo/inference";
import { engine, type NetworkSpec, type Offload } from "@hondo/native-cky";
import { createAnalyser, namedParameters, type ScorerFactory } from "@hondo/native-cky/scoring";
import type { NetworkEncoder } from "@hondo/native-cky/transformer";
import { Connection } from "./connection.js";
import { openEncoder, openNetwork, referenceTo, withEncoder } from "./open-model.js";
import { scorerOf } from "./scorer.js";

/** An operation of TensorFlow's has a price of its own, which a larger request spreads over more words. */
const REQUEST_SCALE = 8;

function offloadOn(connection: Connection): Offload {
  return {
    analyser(network, parameters, { encoder, hpsgParser }) {
      const scorers: ScorerFactory = (own, stored) => {
        // A damaged model is refused as it loads, and not at its first sentence.
        namedParameters(own, stored);
        return scorerOf(openNetwork(connection, own, stored, own === network ? encoder : undefined));
      };
      return createAnalyser(scorers, engine(), network, parameters, hpsgParser);
    },
    reader(encoder) {
      const model = openEncoder(connection, encoder);
      return async (lengths, pieces, bands) => {
        await model.ready;
        return (await connection.call("read", model.key, lengths, pieces, bands)).values;
      };
    },
  };
}

function learnerOn(connection: Connection, network: NetworkSpec, seed: number, encoder?: NetworkEncoder): Learner {
  const id = connection.nextNumber();
  const started = withEncoder(connection, encoder, () =>
    connection.call("startTrainer", id, network, seed, encoder && referenceTo(encoder)),
  );
  // If it failed to start, it is the first call that says so.
  const settled = started.catch(() => undefined);
  return {
    shards: 1,
    step: (shards, options) => started.then(() => connection.call("step", id, shards, options)),
    state: () => started.then(() => connection.call("state", id)),
    restore: (state) => started.then(() => connection.call("restore", id, state)),
    release() {
      void settled.then(() => {
        connection.tell("release", id);
      });
    },
  };
}

export async function deviceClient(port: MessagePort): Promise<Backend> {
  const connection = new Connection(port);
  const { library, device } = await connection.call("describe");
  return {
    ...engine(),
    description: `tfjs (${library})`,
    device,
    holdsThread: false,
    requestScale: library === "wasm" ? 1 : REQUEST_SCALE,
    offload: offloadOn(connection),
    trainer: (network, seed, encoder) => learnerOn(connection, network, seed, encoder),
    usage: () => connection.call("usage"),
  };
}
