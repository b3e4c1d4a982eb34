/** Adds the roles of a separate file to the treebank that they were written for. */
import { DataError, type ReadOptions, type Source } from "@hondo/io";
import type { Sentence } from "@hondo/sentence";
import { readSentenceRows } from "@hondo/treebank";
import { PROPBANK_LAYOUT, propbankFrames } from "./propbank.js";
import { CONLLUP_LAYOUT, conllupFrames } from "./universal-propositions.js";

const FORMATS = {
  propbank: { layout: PROPBANK_LAYOUT, framesOf: propbankFrames },
  conllup: { layout: CONLLUP_LAYOUT, framesOf: conllupFrames },
};

export interface RoleOptions extends ReadOptions {
  format: keyof typeof FORMATS;
  /** This is told of each sentence whose roles fit no tree. Without it, such a sentence is an error. */
  onSkip?: (reason: DataError) => void;
}

const idOf = (comments: readonly string[] = []): string | undefined =>
  comments.flatMap((line) => /^#\s*sent_id\s*=\s*(.*\S)/.exec(line)?.[1] ?? []).at(0);

/**
 * Sentences are matched by `sent_id`, or by their order where either side has none. Every tree comes back, and one
 * that the file does not cover has no `roles`.
 */
export async function addRoles(trees: readonly Sentence[], source: Source, options: RoleOptions): Promise<Sentence[]> {
  const { layout, framesOf } = FORMATS[options.format];
  const places = new Map(trees.map(({ comments }, i) => [idOf(comments), i]));
  places.delete(undefined);
  const result = [...trees];
  let count = 0;
  for await (const current of readSentenceRows(source, layout, options)) {
    const id = idOf(current.comments);
    const place = id === undefined || places.size === 0 ? count : (places.get(id) ?? trees.length);
    count++;
    const rows = current.rows.filter(({ columns }) => !/^\d+[-.]\d+$/.test(columns[0]));
    const tree = trees.at(place);
    if (tree?.words.length === rows.length && tree.words[0].head !== undefined) {
      result[place] = { ...tree, roles: framesOf(rows, tree.words) };
      continue;
    }
    const fault =
      tree?.words[0].head === undefined ? "has no tree" : `has ${rows.length} words, and its tree ${tree.words.length}`;
    const error = new DataError(`sentence ${id ?? count} ${fault}.`, options);
    if (!options.onSkip) throw error;
    options.onSkip(error);
  }
  if (result.every((sentence, i) => sentence === trees[i]))
    throw new DataError("no sentence here belongs to the given trees.", options);
  return result;
}
