/** The lemma and tag of each pronoun that can be written onto a verb. */
export const ENCLITIC_ENTRIES: Record<string, { lemma: string; tag: string } | undefined> = {
  me: { lemma: "yo", tag: "pp1cs000" },
  nos: { lemma: "yo", tag: "pp1cp000" },
  te: { lemma: "tú", tag: "pp2cs000" },
  os: { lemma: "tú", tag: "pp2cp000" },
  se: { lemma: "él", tag: "p0300000" },
  le: { lemma: "él", tag: "pp3csd00" },
  les: { lemma: "él", tag: "pp3cpd00" },
  lo: { lemma: "él", tag: "pp3msa00" },
  los: { lemma: "él", tag: "pp3mpa00" },
  la: { lemma: "él", tag: "pp3fsa00" },
  las: { lemma: "él", tag: "pp3fpa00" },
};
