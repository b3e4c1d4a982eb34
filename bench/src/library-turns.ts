/** A child of server.js. It parses each message's texts in one batch job, and answers when it is done. */
import { load, type Layer } from "@hondo/pipeline";
import { formatJsonLine } from "@hondo/treebank";

const layers = process.argv.at(2)?.split(",") as Layer[] | undefined;
const parser = load("es", { layers, threads: 1 });

/** Every layer is written as JSON too. */
async function parse(texts: string[]): Promise<void> {
  let bytes = 0;
  for await (const { sentences } of (await parser).parseMany(texts))
    for (const sentence of sentences) if (!layers) bytes += Buffer.from(formatJsonLine(sentence)).length;
  process.send?.(bytes);
}

process.on("message", (texts: string[]) => void parse(texts));
