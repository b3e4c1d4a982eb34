/** From a participle to its infinitive. AnCora gives one that is used as an adjective a lemma of its own. */

/** The first ending that fits is replaced. Most verbs in `-ido` end in `-ir`, so those in `-er` are listed. */
const ENDINGS: readonly (readonly [ending: RegExp, infinitive: string])[] = [
  [/ado$/, "ar"],
  [/(?<=ec|noc|nac|venc|jerc|torc|coc|plac|[^i]end|pond|cond|ced|perd|mord|pod|ten|[^u]met|tem|com|lam)ido$/, "er"],
  [/(?<=cog|teg|merg|corr|barr|mov|beb|deb|sab|romp|^quer|val|mol|dol|tej|cos|sorb|^vert|trev)ido$/, "er"],
  [/(?<=[ao]|le|cre|se|ve)(?<!^o|deso)ído$/, "er"],
  [/ído$/, "ír"],
  [/ido$/, "ir"],
  [/puesto$/, "poner"],
  [/crito$|cripto$/, "cribir"],
  [/uelto$/, "olver"],
  [/bierto$/, "brir"],
  [/provisto$/, "proveer"],
  [/visto$/, "ver"],
  [/(?<=[hf])echo$/, "acer"],
  [/dicho$/, "decir"],
  [/muerto$/, "morir"],
  [/^roto$/, "romper"],
  [/impreso$/, "imprimir"],
];

export function verbOfParticiple(lemma: string): string {
  const fitting = ENDINGS.find(([ending]) => ending.test(lemma));
  return fitting ? lemma.replace(...fitting) : lemma;
}
