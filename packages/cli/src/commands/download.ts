/** `hondo download` fetches the encoders of large models. */
import type { LoadOptions } from "@hondo/pipeline";
import { isAuto, locate, readWholeModel, SHIPPED_MODELS } from "@hondo/pipeline/host";
import type { Command } from "commander";
import { withProgress } from "../progress.js";

/** Fetches and converts the model's encoder in sight of the user, if it has one. Resolves to that encoder's name. */
export async function fetchEncoder(
  model: string,
  { encoder, backend }: Pick<LoadOptions, "encoder" | "backend">,
): Promise<string | undefined> {
  if (isAuto(model) || SHIPPED_MODELS.includes(model)) return undefined;
  const data = await withProgress((onProgress) => readWholeModel(locate(model), { encoder, backend, onProgress }));
  return data.description.pretrained?.name;
}

async function run(models: string[], { from }: { from?: string }): Promise<void> {
  for (const model of models) {
    const encoder = await fetchEncoder(model, { encoder: from });
    console.error(`hondo: ${model} ${encoder === undefined ? "needs no download" : `is ready, with ${encoder}`}.`);
  }
}

export function addDownload(program: Command): void {
  program
    .command("download")
    .description("fetch what large models need, so that they later load without the network")
    .argument("<MODEL...>", "a name such as es-large, or a model's file")
    .option("--from <FOLDER>", "take the encoder's files from this folder")
    .action(run);
}
