/** Words as the text spells them. */
import type { Sentence } from "@hondo/sentence";

export const NULL_SUBJECT = "∅";

/** Spells some words as their tokens do: `del`, and not `de el`. */
export type Speller = (ids: readonly number[]) => string;

export function spellerOf({ tokens, words }: Sentence): Speller {
  const tokenOf = tokens.flatMap((token) => token.words.map(() => token));
  return (ids) => {
    const pieces = ids.flatMap((id) => {
      const token = tokenOf[id - 1];
      if (!token.words.every((other) => ids.includes(other))) return words[id - 1].form;
      return id === token.words[0] ? (token.plain ?? token.text) : [];
    });
    return pieces.length === 0 ? NULL_SUBJECT : pieces.join(" ");
  };
}
