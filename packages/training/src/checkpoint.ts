/** A training run between two epochs, from which it goes on exactly as if it had not stopped. */
import { createHash } from "node:crypto";
import { DataError } from "@hondo/io";
import {
  checksum,
  jsonTensor,
  readTensors,
  takeDescription,
  tensorJson,
  writeTensors,
  type ModelData,
  type PretrainedId,
  type Recipe,
} from "@hondo/models";
import type { TrainerState } from "@hondo/native-cky";
import type { Sentence } from "@hondo/sentence";
import * as v from "valibot";

const FORMAT = { name: "checkpoint", version: 5 };
const STATE = ["weights", "mean", "variance", "sum"];
const PROGRESS = v.object({ epochs: v.number(), steps: v.number(), run: v.record(v.string(), v.unknown()) });

export interface Checkpoint {
  /** This holds the description, and all that is finished besides the parser's network. */
  base: ModelData;
  state: TrainerState;
  /** This sums the weights after each epoch that is averaged, if the recipe averages more than one. */
  sum?: Float32Array;
  epochs: number;
  steps: number;
}

/** What a resumed run must share with the one that was saved. */
export type RunIdentity = Recipe &
  Required<Pick<RunInputs, "headScale" | "varied" | "adapters" | "dictionary">> &
  Record<"data" | "start" | "vocabulary" | "teacher" | "encoder", string>;

/** All that shapes a run besides its recipe and its sentences. */
interface RunInputs {
  start?: ModelData;
  vocabulary?: ModelData;
  headScale: number;
  adapters?: number;
  varied: boolean;
  /** The number of its entries. */
  dictionary?: number;
  teacher?: string;
  encoder?: PretrainedId;
}

/** An older checkpoint lacks some settings, and was made with these values. */
const OLD_DEFAULTS: Partial<RunIdentity> = {
  noise: 0,
  average: 1,
  start: "",
  vocabulary: "none",
  headScale: 1,
  adapters: 0,
  teacher: "none",
  varied: false,
  dictionary: 0,
  encoder: "none",
};

export function fingerprint({ tensors }: ModelData): string {
  return checksum(tensors).slice(0, 16);
}

export function identify(
  recipe: Recipe,
  sentences: readonly Sentence[],
  { start, vocabulary, headScale, adapters = 0, varied, dictionary = 0, teacher = "none", encoder }: RunInputs,
): RunIdentity {
  const digest = createHash("sha256");
  for (const sentence of sentences) digest.update(JSON.stringify(sentence));
  return {
    ...recipe,
    data: digest.digest("hex").slice(0, 16),
    start: start ? fingerprint(start) : "",
    vocabulary: vocabulary ? fingerprint(vocabulary) : "none",
    headScale,
    adapters,
    teacher,
    varied,
    dictionary,
    encoder: encoder ? `${encoder.checksum.slice(0, 16)} in ${encoder.layers} layers` : "none",
  };
}

export async function writeCheckpoint(
  path: string,
  run: RunIdentity,
  { base, state, sum, epochs, steps }: Checkpoint,
): Promise<void> {
  const tensors = new Map(base.tensors)
    .set("description", jsonTensor(base.description))
    .set("progress", jsonTensor({ epochs, steps, run }));
  if (sum) tensors.set("sum", sum);
  tensors.set("weights", state.weights).set("mean", state.mean).set("variance", state.variance);
  await writeTensors(path, FORMAT, tensors);
}

export async function readCheckpoint(file: string, run: RunIdentity): Promise<Checkpoint> {
  const tensors = await readTensors(file, FORMAT);
  const progress = tensorJson(tensors.get("progress"));
  const [weights, mean, variance, sum] = STATE.map((name) => tensors.get(name));
  if (
    !v.is(PROGRESS, progress) ||
    !(weights instanceof Float32Array && mean instanceof Float32Array && variance instanceof Float32Array) ||
    !(sum === undefined || sum instanceof Float32Array)
  ) {
    throw new DataError("the checkpoint lacks the state of its run.", { file });
  }
  const saved: Record<string, unknown> = { ...OLD_DEFAULTS, ...progress.run };
  for (const [name, value] of Object.entries(run)) {
    if (saved[name] === value) continue;
    const difference = name === "data" ? "other training sentences" : `${name} ${String(saved[name])}, not ${value}`;
    throw new DataError(`the checkpoint was made with ${difference}. Resume with the same settings, or start anew.`, {
      file,
    });
  }
  for (const name of ["progress", ...STATE]) tensors.delete(name);
  const base = { description: takeDescription(tensors, file), tensors };
  return { base, state: { weights, mean, variance }, sum, epochs: progress.epochs, steps: progress.steps };
}

/** Gives the settings whose defaults depend on the data and on the release, as the saved run had them. */
export async function scheduleInCheckpoint(file: string): Promise<Partial<Pick<Recipe, "epochs" | "batchWords">>> {
  const progress = tensorJson((await readTensors(file, FORMAT)).get("progress"));
  const saved = v.safeParse(v.object({ run: v.object({ epochs: v.number(), batchWords: v.number() }) }), progress);
  return saved.success ? saved.output.run : {};
}
