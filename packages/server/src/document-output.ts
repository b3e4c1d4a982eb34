/** How the sentences of a document are written. The threads that parse import this. */
import { facts } from "@hondo/pipeline";
import { outputOf, type Formatter, type Output as PipelineOutput } from "@hondo/pipeline/internal";
import { formatFacts } from "@hondo/render/internal/facts";
import { WINDOW } from "@hondo/text/internal";
import { DataError } from "@hondo/treebank";
import { conlluFormatter, unnumberedConllu } from "@hondo/treebank/internal";

export const OUTPUTS = ["json", "conllu", "facts", "facts-csv"] as const;
export type Output = (typeof OUTPUTS)[number];

/** What a document's sentences say of it. */
export interface Labels {
  /** As JSON, so that a number keeps all its digits. */
  id?: string;
  /** Where the text starts in a plain file. */
  offset?: number;
  /** The rest of its row in a table. */
  record?: Record<string, unknown>;
}

interface Options extends Labels {
  output: Output;
  /** The id as CoNLL-U has it. */
  name?: string;
  /** Of the whole text. */
  length: number;
}

/** Each sentence repeats the rest of its row. All of that may be so many times as long as the text, and a little more. */
const RECORDS = { times: 200, more: 1 << 22 };

/** In JSON, each sentence comes after a comma. */
export function documentFormatter({ output, id, name, offset, record, length }: Options): Formatter {
  const unnamed = conlluFormatter();
  // A formatter sees one portion of the text, and so has a share of the whole allowance.
  let allowance = (RECORDS.times + RECORDS.more / length) * Math.min(length, WINDOW);
  let lastRow: unknown;
  return (sentence) => {
    const startsRow = sentence.record !== lastRow;
    lastRow = sentence.record;
    if (record) sentence.record = record;
    const found = output === "json" || output === "conllu" ? undefined : facts(sentence);
    const carried = (sentence.record ? JSON.stringify(sentence.record).length : 0) + (found ? (id?.length ?? 0) : 0);
    if (startsRow && !record) allowance += RECORDS.times * carried;
    allowance -= carried * (found?.length ?? 1);
    if (allowance < 0)
      throw new DataError("the other fields are too long to repeat with each sentence. Leave some out.");
    if (output === "json") return `,${JSON.stringify(sentence)}`;
    if (output !== "conllu") return formatFacts(found ?? [], sentence, output, { id, offset }).join("");
    return name === undefined ? unnamed(sentence) : unnumberedConllu(sentence, `${name}-`);
  };
}

export const documentOutput = (options: Options): PipelineOutput =>
  outputOf(import.meta.url, documentFormatter, options);
