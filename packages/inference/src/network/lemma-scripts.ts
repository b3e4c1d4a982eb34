/** Lemmas as edits of a form: a change of case, an ending to strip and one to add, written `l\tó\tar`. */

/** The casing `l` puts the form in lower case, and `k` keeps it. */
const cased = (form: string, casing: string): string => (casing === "l" ? form.toLowerCase() : form);

export function scriptFor(form: string, lemma: string): string {
  const casing = lemma === lemma.toLowerCase() ? "l" : "k";
  const base = cased(form, casing);
  let shared = 0;
  while (shared < base.length && base[shared] === lemma[shared]) shared++;
  return `${casing}\t${base.slice(shared)}\t${lemma.slice(shared)}`;
}

/** Gives a function that applies the script. That returns undefined for a form which lacks the ending. */
export function compileScript(script: string): (form: string) => string | undefined {
  const [casing, strip = "", add = ""] = script.split("\t");
  return (form) => {
    const base = cased(form, casing);
    const lemma = base.endsWith(strip) ? base.slice(0, base.length - strip.length) + add : "";
    return lemma === "" ? undefined : lemma;
  };
}
