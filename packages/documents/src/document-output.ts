/** How the sentences of a document are written. The threads that parse import this. */
import { facts } from "@hondo/facts";
import { formatFacts } from "@hondo/facts/formats";
import { outputOf, type Formatter, type Output as PipelineOutput } from "@hondo/pipeline/host";
import { conlluFormatter, RecordCopies, unnumberedConllu } from "@hondo/treebank";

export const OUTPUTS = ["json", "conllu", "facts", "facts-csv"] as const;
export type Output = (typeof OUTPUTS)[number];

/** What a document's sentences say of it. */
export interface Labels {
  /** As JSON, so that a number keeps all its digits. */
  id?: string;
  /** Where the text starts in a plain file. */
  offset?: number;
  /** In a corpus job, the file that it is in. */
  file?: string;
  /** The rest of its row in a table. */
  record?: Record<string, unknown>;
}

interface Options extends Labels {
  output: Output;
  /** The id as CoNLL-U has it. */
  name?: string;
}

/** In JSON, each sentence comes after a comma. */
export function documentFormatter({ output, id, name, offset, file, record }: Options): Formatter {
  const unnamed = conlluFormatter();
  const copies = new RecordCopies();
  return (sentence) => {
    if (record) sentence.record = record;
    if (output === "json") return `,${JSON.stringify(copies.of(sentence))}`;
    if (output !== "conllu")
      return formatFacts(facts(sentence), sentence, output, { id, offset, file }, copies).join("");
    return name === undefined ? unnamed(sentence) : unnumberedConllu(copies.of(sentence), `${name}-`);
  };
}

export const documentOutput = (options: Options): PipelineOutput =>
  outputOf(import.meta.url, documentFormatter, options);
