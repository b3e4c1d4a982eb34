/** The labels of the AnCora-UPF treebank of Spanish, after tables 2 and 3 of Ballesteros et al. */
import type { Scheme } from "./scheme.js";

export const ANCORA_UPF: Scheme = {
  complement: /^(?:analyt_|prepos|sub_conj|coord_conj|compar_conj)/,
  auxiliary: /> analyt_/,
  markers: [
    [/> analyt_fut/, { tense: "FUT" }],
    [/> analyt_perf/, { tense: "PAST" }],
    [/> analyt_progr/, { tem_constituency: "PROGR" }],
    [/> analyt_pass|^aux_refl_pass /, { voice: "PASS" }],
    [/^det (?:el|la|los|las) /, { definiteness: "DEF" }],
    [/^det un(?:o|a|os|as)? /, { definiteness: "INDEF" }],
  ],
  reflexive: { pronoun: /^aux_refl_lex /, verb: /[aeií]r$/, suffix: "se" },
  nominal: /^(?:N|PP|WP)/,
  verbal: /^V/,
  features: { number: ["number"], person: ["person"], tense: ["tense"], mood: ["mood"], finiteness: ["finiteness"] },
  nullSubjects: { subject: /^(?:quasi_)?subj / },
  emptyWords: [/^punc|^aux_refl_(?:lex|pass) |> analyt_|^analyt_fut \S+ IN /, /^det (?:el|la|los|las|un[oa]s?|un) /],
  governed: /^(?:agent|compar|compar_conj|dobj|iobj\d?|obl_compl\d?|obl_obj\d?|subj) \S+ IN /,
  relations: [
    [/^(?:subj|quasi_subj|agent)$/, "I"],
    [/^(?:aux_refl_indir|compl2|iobj)/, "III"],
    [/^(?:aux_refl_dir|compl1|copul|dobj|modal|prepos|compar|coord_conj|sub_conj|obl_|analyt_)/, "II"],
    [/^(?:coord|num_junct|quasi_coord)$/, "COORD"],
    [/^(?:juxtapos|prolep)$/, "APPEND"],
    [/^aux_phras$/, "NAME"],
  ],
};
