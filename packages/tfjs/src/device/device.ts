/** A device that serves any number of clients, each over a port of its own. What a client holds goes when its port closes. */
import type { MessagePort } from "node:worker_threads";
import { isOutOfMemory, type Kernels } from "../kernels/kernels.js";
import { Operations } from "../network/operations.js";
import type { Shortcut } from "../network/shortcuts.js";
import type { DeviceCalls, DeviceInfo, Outcome, Reply, Request } from "../protocol.js";
import { DeviceTrainer } from "../training/trainer.js";
import { ask, EncodedBatch, leavesJob, read, wordsJob } from "./jobs.js";
import { Models } from "./models.js";
import { Scheduler } from "./scheduler.js";

/** A pass has at most so many rows or pieces. A GPU needs many to be busy, and a processor prefers what fits its cache. */
const PASS_SIZES = { gpu: 32_768, cpu: 4096 };

export interface DeviceOptions {
  facts: DeviceInfo;
  /** These shortcuts are tried on each network. */
  shortcuts: readonly Shortcut[];
  warn: (message: string) => void;
}

/** An encoding or a trainer, and the key of the model that it holds, if any. */
interface HeldObject {
  object: EncodedBatch | DeviceTrainer;
  key?: string;
}

async function serve(port: MessagePort, calls: DeviceCalls, { call, name, args }: Request): Promise<void> {
  let outcome: Outcome;
  try {
    outcome = { result: await (calls[name] as (...given: typeof args) => unknown)(...args) };
  } catch (error) {
    const { name: kind, message } = error as Error;
    outcome = { failure: { name: kind, message, isOutOfMemory: isOutOfMemory(error) } };
  }
  if (call !== undefined) port.postMessage({ call, ...outcome } satisfies Reply);
}

export class Device {
  private readonly ops: Operations;
  private readonly models: Models;
  private readonly scheduler: Scheduler;
  private readonly facts: DeviceInfo;

  constructor(kernels: Kernels, { facts, shortcuts, warn }: DeviceOptions) {
    const said = new Set<string>();
    const warnOnce = (message: string): void => {
      if (!said.has(message)) warn(message);
      said.add(message);
    };
    this.ops = new Operations(kernels);
    this.models = new Models(this.ops, { offered: shortcuts, warn: warnOnce });
    this.scheduler = new Scheduler(PASS_SIZES[kernels.isGpu ? "gpu" : "cpu"]);
    this.facts = facts;
  }

  addClient(port: MessagePort): void {
    const opened: string[] = [];
    const held = new Map<number, HeldObject>();
    const calls = this.callsOf(opened, held);
    port.on("message", (request: Request) => void serve(port, calls, request));
    port.once("close", () => {
      for (const id of held.keys()) calls.release(id);
      for (const key of opened) this.models.drop(key);
    });
  }

  /** `opened` has a key for each of the client's holds on a model. */
  private callsOf(opened: string[], held: Map<number, HeldObject>): DeviceCalls {
    const { ops, models, scheduler } = this;
    const add = scheduler.add.bind(scheduler);
    const hold = <T extends HeldObject["object"]>(id: number, object: T, key?: string): T => {
      if (key !== undefined) models.hold(key);
      held.set(id, { object, key });
      return object;
    };
    const find = <T>(id: number, Kind: new (...given: never[]) => T): T => {
      const object = held.get(id)?.object;
      if (!(object instanceof Kind)) throw new Error("the batch or the trainer has been released from the device");
      return object;
    };
    return {
      describe: () => this.facts,
      usage: () => ({ ...ops.kernels.traffic, tensors: ops.memory.count, models: models.count }),
      share(key) {
        const isThere = models.hold(key);
        if (isThere) opened.push(key);
        return isThere;
      },
      openEncoder(encoder) {
        models.openEncoder(encoder);
        opened.push(encoder.key);
      },
      openNetwork(key, weights) {
        models.openNetwork(key, weights);
        opened.push(key);
      },
      close(key) {
        if (opened.includes(key)) models.drop(opened.splice(opened.indexOf(key), 1)[0]);
      },
      encode(id, key, input) {
        add(wordsJob(ops, hold(id, new EncodedBatch(ops, key, models.network(key)), key), input));
      },
      encodeLeaves(id, source, leaves, lengths) {
        const words = find(source, EncodedBatch);
        const batch = hold(id, new EncodedBatch(ops, words.key, words.network), words.key);
        add(leavesJob(ops, batch, words, leaves, lengths));
      },
      ask: (encoding, question, subject) => ask(ops, add, find(encoding, EncodedBatch), question, subject),
      read(key, lengths, pieces, bands) {
        const transformer = models.transformer(key);
        models.hold(key);
        return read(ops, add, transformer, { lengths, pieces, bands }).finally(() => {
          models.drop(key);
        });
      },
      startTrainer(id, network, seed, encoder) {
        const setting = { ...models.setting, reading: encoder && models.reading(encoder) };
        hold(id, new DeviceTrainer(ops, network, seed, setting), encoder?.key);
      },
      step: (trainer, shards, options) => find(trainer, DeviceTrainer).step(shards, options),
      state: (trainer) => find(trainer, DeviceTrainer).state(),
      restore(trainer, state) {
        find(trainer, DeviceTrainer).restore(state);
      },
      release(id) {
        const found = held.get(id);
        held.delete(id);
        found?.object.release();
        if (found?.key !== undefined) models.drop(found.key);
      },
    };
  }
}
