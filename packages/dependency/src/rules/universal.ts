/** The tags, features and values of Universal Dependencies, by which a grammar's slips are noticed. */
import { distance } from "fastest-levenshtein";

export const TAGS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X".split(" ");

export const FEATURES = new Map(
  Object.entries({
    Abbr: "Yes",
    AdpType: "Prep Post Preppron",
    AdvType: "Tim Loc Man Deg",
    Animacy: "Anim Inan Hum Nhum",
    Aspect: "Imp Perf Prog Prosp Hab Iter",
    Case: "Nom Acc Dat Gen Voc Loc Ins Abl Com Erg Abs Par",
    Definite: "Def Ind Spec Cons",
    Degree: "Pos Cmp Sup Abs Equ Dim",
    Evident: "Fh Nfh",
    ExtPos: "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PRON PROPN SCONJ",
    Foreign: "Yes",
    Gender: "Masc Fem Neut Com",
    Mood: "Ind Sub Imp Cnd Pot Jus Opt",
    NumForm: "Digit Word Roman Combi",
    NumType: "Card Ord Frac Mult Range Sets Dist",
    Number: "Sing Plur Dual Ptan Coll",
    Person: "0 1 2 3",
    Polarity: "Neg Pos",
    Polite: "Form Infm",
    Poss: "Yes",
    PrepCase: "Npr Pre",
    PronType: "Prs Art Dem Ind Int Rel Neg Tot Exc Rcp Emp",
    PunctSide: "Ini Fin",
    PunctType: "Brck Colo Comm Dash Excl Peri Qest Quot Semi",
    Reflex: "Yes",
    Tense: "Pres Past Fut Imp Pqp",
    Typo: "Yes",
    VerbForm: "Fin Inf Part Ger Sup Conv",
    Voice: "Act Pass Mid Cau",
  }).map(([name, values]) => [name, values.split(" ")]),
);

/** Asks "Did you mean …?" with the nearest known name, if one is near. */
export function suggestion(name: string, known: Iterable<string>): string | undefined {
  const nearest = [...known]
    .map((other) => ({ other, apart: distance(name.toLowerCase().slice(0, 40), other.toLowerCase().slice(0, 40)) }))
    .filter(({ apart }) => apart <= Math.min(2, name.length / 2))
    .sort((a, b) => a.apart - b.apart)
    .at(0);
  return nearest && `Did you mean ${nearest.other}?`;
}
