/** Describes a parser and its models for workers. The weights are shared, and not copied. */
import { sourceOfGrammar } from "@hondo/dependency";
import { shareTensors } from "@hondo/models";
import { once, type ModelSet, type OpenModel } from "../model-set.js";
import { encoderPackage } from "../optional-packages.js";
import type { ReadyModels, ReadyOptions } from "../running/ready-models.js";
import type { Attachments, SharedModel, SharedParser } from "./messages.js";

export interface SharedForm {
  id: number;
  /** These hold the parser under that id, and its models under theirs. */
  attachments: Attachments;
}

let lastId = 0;
const sharedModels = new WeakMap<OpenModel, Promise<[number, SharedModel]>>();
const sharedForms = new WeakMap<ReadyModels, () => Promise<SharedForm>>();

async function shareModel({ data, file, encoder }: OpenModel): Promise<[number, SharedModel]> {
  const encoderTensors = encoder && (await encoderPackage()).tensorsOfEncoder(encoder);
  const { description, tensors } = data;
  return [++lastId, { description, tensors: shareTensors(tensors), file, encoder: encoderTensors }];
}

async function shareParser(set: ModelSet, ready: ReadyOptions): Promise<SharedForm> {
  const { engine, grammar, onProgress: _, ...options } = ready;
  const attachments: Attachments = new Map();
  const models: SharedParser["models"] = [];
  for (const [language, open] of set.models) {
    const model = await open();
    const sharing = sharedModels.get(model) ?? shareModel(model);
    sharedModels.set(model, sharing);
    const [id, shared] = await sharing;
    attachments.set(id, shared);
    models.push([language, id]);
  }
  // Workers are told what runs here, so that only this thread warns if the addon does not load.
  const backend = options.backend === "tfjs" ? "tfjs" : engine.name;
  const source = grammar && sourceOfGrammar(grammar);
  attachments.set(++lastId, { options: { ...options, backend }, grammar: source, isAuto: set.isAuto, models });
  return { id: lastId, attachments };
}

/** Notes what the models were started from. Nothing is shared until a worker needs it. */
export function offerToWorkers(models: ReadyModels, set: ModelSet, options: ReadyOptions): void {
  // A grammar that a program wrote as an object of its own exists on this thread alone.
  if (options.grammar && !sourceOfGrammar(options.grammar)) return;
  const share = once(() => shareParser(set, options));
  sharedForms.set(models, share);
}

export const sharedFormOf = (models: ReadyModels): Promise<SharedForm> | undefined => sharedForms.get(models)?.();
