/** `hondo doctor` prints what this installation has. */
import { diagnose } from "@hondo/pipeline/host";
import type { Command } from "commander";
import { printLine } from "../standard-streams.js";

async function run({ json }: { json?: boolean }, command: Command): Promise<void> {
  const found = await diagnose();
  const lines = [
    ["Hondo", command.parent?.version() ?? ""],
    ["Node.js", `${found.node} on ${found.platform}, with ${found.cores} cores`],
    ["Back end", found.backend],
    ["Instruction sets", found.addonFault ?? found.instructionSets.join(", ")],
    ["WebAssembly", found.wasmFault ?? "ready"],
    ["TensorFlow.js", found.tfjs ?? "not installed"],
    ["GPU", found.gpu ?? "none that TensorFlow.js can use"],
    ...found.models.map((model) => [
      `Model ${model.language}`,
      "fault" in model ? model.fault : `${model.layers.join(", ")} (${model.file})`,
    ]),
    ...found.largeModels.map(({ name, encoder }) => [
      `Model ${name}`,
      encoder === undefined ? `its encoder is still to fetch: hondo download ${name}` : `ready (${encoder})`,
    ]),
  ];
  printLine(json ? JSON.stringify(found) : lines.map(([name, value]) => name.padEnd(18) + value).join("\n"));
}

export function addDoctor(program: Command): void {
  program
    .command("doctor")
    .description("print the back end, the instruction set, the GPU and the models")
    .option("--json", "print them as JSON")
    .action(run);
}
