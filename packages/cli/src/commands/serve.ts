/** `hondo serve` starts the HTTP server. */
import { basename, extname } from "node:path";
import type { ServeOptions } from "@hondo/server";
import { Option, type Command } from "commander";
import { addRunFlags, addEntityFlags, list, number, repeated } from "../flags.js";
import { untilTerminated } from "../signals.js";
import { tuneV8 } from "../v8-flags.js";
import { fetchEncoder } from "./download.js";

interface Flags extends Omit<ServeOptions, "models"> {
  model?: string[];
}

/** Reads `NAME=MODEL`. A model without a name goes by its language or its file's name. */
function named(flag: string): [name: string, model: string] {
  const match = /^([^=/]+)=(.+)$/.exec(flag);
  return match ? [match[1], match[2]] : [basename(flag, extname(flag)), flag];
}

async function run({ model, ...options }: Flags): Promise<void> {
  tuneV8("server");
  const { serve } = await import("@hondo/server");
  const models = model && Object.fromEntries(model.flatMap(list).map(named));
  for (const one of Object.values(models ?? {})) await fetchEncoder(one, options);
  await untilTerminated(await serve({ ...options, models }));
}

export function addServe(program: Command): void {
  const command = program
    .command("serve")
    .description("answer requests over HTTP, with a playground at /")
    .option("--host <ADDRESS>", "where to listen", "127.0.0.1")
    .option("--port <N>", "0 takes any free port", number, 8080)
    .option(
      "--model <[NAME=]MODEL>",
      "a language, a large model or a file to serve; may be repeated (default: each installed language)",
      repeated,
    )
    .option("--grammar <FILE>", "compression rules, for requests that choose the rules or hybrid parser")
    .option("--abbreviations <LIST>", "more words whose full stop ends no sentence, with commas between", list)
    .addOption(new Option("--api-key <KEY>", "require this key").env("HONDO_API_KEY"))
    .option("--cors <ORIGINS>", "the origins whose pages may call the server, with commas between, or *", list)
    .option(
      "--max-body <BYTES>",
      "in a request, or in a line of a stream (default: 1048576, and 4194304 for /process)",
      number,
    )
    .option("--max-queue <N>", "places for requests under way, each of 10,000 characters (default: 256)", number)
    .option("--timeout <MS>", "for a request, or for a stream without progress (default: 30000)", number)
    .option("--no-log", "write no log");
  addRunFlags(addEntityFlags(command)).action(run);
}
