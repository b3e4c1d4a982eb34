/** Splits a token into its words: by what the training data did with it, or else by its shape. */
import type { Description } from "../file/description.js";
import { memoise } from "../memo.js";
import { splitEnclitics } from "./enclitics.js";

/** Gives the words the token's capitals. */
function withCapitals(token: string, forms: readonly string[]): string[] {
  if (token === token.toUpperCase()) return forms.map((form) => form.toUpperCase());
  return forms.map((form, i) =>
    i === 0 && token[0] !== token[0].toLowerCase() ? form[0].toUpperCase() + form.slice(1) : form,
  );
}

export function tokenSplitter(
  { language, splits, verbs }: Description,
  isWord: (form: string) => boolean,
): (token: string) => readonly string[] {
  const known = new Map(splits);
  const infinitives = new Set(verbs);
  return memoise((text) => {
    const token = text.normalize();
    const forms = known.get(token) ?? known.get(token.toLowerCase());
    if (forms) return forms.length > 1 ? withCapitals(token, forms) : [token];
    return (
      (language === "es" ? splitEnclitics(token, (lemma) => infinitives.has(lemma), isWord) : undefined) ?? [token]
    );
  });
}
