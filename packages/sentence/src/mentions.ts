/** The documents that chains of mentions stay within, and the clause of a null subject. */
import type { Sentence, Word } from "./sentence.js";
import { isAuxiliary } from "./words.js";

type Place = Pick<Sentence, "comments" | "line" | "documentId">;

export const isNewDocument = ({ comments }: Place): boolean =>
  comments?.some((line) => /^#\s*newdoc\b/.test(line)) ?? false;

/**
 * Returns a function that must get sentences in order, and tells whether each starts a document. The first does, and so
 * does one that has a `newdoc` comment or is from another row of a table.
 */
export function documentStarts(): (sentence: Place) => boolean {
  let last: Place | undefined;
  return (sentence) => {
    const { line, documentId } = sentence;
    const starts = !last || isNewDocument(sentence) || line !== last.line || documentId !== last.documentId;
    last = { line, documentId };
    return starts;
  };
}

export function documentsOf<S extends Place>(sentences: readonly S[]): S[][] {
  const startsDocument = documentStarts();
  const documents: S[][] = [];
  for (const sentence of sentences) {
    if (startsDocument(sentence)) documents.push([]);
    documents[documents.length - 1].push(sentence);
  }
  return documents;
}

/** A sentence of CoNLL-U names its speaker in a comment. */
export function speakerOf({ speaker, comments = [] }: Pick<Sentence, "speaker" | "comments">): string | undefined {
  return speaker ?? comments.map((line) => /^#\s*speaker\s*=\s*(\S.*)/.exec(line)?.[1]).find(Boolean);
}

/** Gives the head of a verb's clause. */
export function clauseOfVerb(words: readonly Word[], verb: number): number {
  const word = words[verb - 1];
  return isAuxiliary(word) && word.head ? word.head : verb;
}

export const verbOfClause = (words: readonly Word[], clause: number): number =>
  words.find(({ head, deprel }) => head === clause && deprel === "cop")?.id ?? clause;
