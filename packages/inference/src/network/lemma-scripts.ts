/** Lemmas as edits of a form: a change of case, an ending to strip and one to add, written `l\tó\tar`. */

const CASINGS: Record<string, ((form: string) => string) | undefined> = {
  l: (form) => form.toLowerCase(),
  k: (form) => form,
};

export function scriptFor(form: string, lemma: string): string {
  const casing = lemma === lemma.toLowerCase() ? "l" : "k";
  const base = CASINGS[casing]?.(form) ?? form;
  let shared = 0;
  while (shared < base.length && base[shared] === lemma[shared]) shared++;
  return `${casing}\t${base.slice(shared)}\t${lemma.slice(shared)}`;
}

/** A function that applies the script, and gives undefined for a form without its ending. */
export function compileScript(script: string): (form: string) => string | undefined {
  const [casing, strip = "", add = ""] = script.split("\t");
  return (form) => {
    const base = CASINGS[casing]?.(form) ?? form;
    const lemma = base.endsWith(strip) ? base.slice(0, base.length - strip.length) + add : "";
    return lemma === "" ? undefined : lemma;
  };
}
