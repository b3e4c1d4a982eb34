/** From EAGLES tags in lower case, as AnCora and FreeLing have them, to universal tags and features. */
import { parseFeatures, withFeatures, type Features } from "@hondo/sentence";

/** The longest prefix of a tag decides. */
const CLASSES: Record<string, string | undefined> = {
  a: "ADJ",
  ao: "ADJ NumType=Ord",
  c: "CCONJ",
  cs: "SCONJ",
  d: "DET",
  da: "DET Definite=Def|PronType=Art",
  dd: "DET PronType=Dem",
  di: "DET PronType=Ind",
  dn: "NUM NumType=Card",
  dp: "DET Poss=Yes|PronType=Prs",
  dt: "DET PronType=Int,Rel",
  de: "DET PronType=Exc",
  da0n: "PRON Case=Acc|Definite=Def|Gender=Masc|Person=3|PrepCase=Npr|PronType=Prs",
  f: "PUNCT",
  faa: "PUNCT PunctSide=Ini|PunctType=Excl",
  fat: "PUNCT PunctSide=Fin|PunctType=Excl",
  fc: "PUNCT PunctType=Comm",
  fd: "PUNCT PunctType=Colo",
  fe: "PUNCT PunctType=Quot",
  fg: "PUNCT PunctType=Dash",
  fh: "PUNCT PunctType=Colo",
  fia: "PUNCT PunctSide=Ini|PunctType=Qest",
  fit: "PUNCT PunctSide=Fin|PunctType=Qest",
  fp: "PUNCT PunctType=Peri",
  fpa: "PUNCT PunctSide=Ini|PunctType=Brck",
  fpt: "PUNCT PunctSide=Fin|PunctType=Brck",
  fs: "PUNCT PunctType=Comm",
  fx: "PUNCT PunctType=Semi",
  fz: "PUNCT PunctType=Quot",
  i: "INTJ",
  n: "NOUN",
  np: "PROPN",
  p: "PRON PronType=Prs",
  pd: "PRON PronType=Dem",
  pi: "PRON PronType=Ind",
  pn: "NUM NumType=Card",
  pr: "PRON PronType=Int,Rel",
  pt: "PRON PronType=Int,Rel",
  pe: "PRON PronType=Exc",
  px: "PRON Poss=Yes|PronType=Prs",
  r: "ADV",
  rn: "ADV Polarity=Neg",
  s: "ADP",
  v: "VERB",
  va: "AUX",
  vs: "AUX",
  w: "NOUN",
  z: "NUM NumForm=Digit|NumType=Card",
  zm: "NOUN NumForm=Digit",
  zp: "SYM NumForm=Digit|NumType=Frac",
};

type Slot = Record<string, string | undefined>;
const GENDER: Slot = { m: "Gender=Masc", f: "Gender=Fem" };
const NUMBER: Slot = { s: "Number=Sing", p: "Number=Plur" };
const PERSON: Slot = { 1: "Person=1", 2: "Person=2", 3: "Person=3" };
const POSSESSOR: Slot = { s: "Number[psor]=Sing", p: "Number[psor]=Plur" };
const MOOD: Slot = {
  i: "Mood=Ind|VerbForm=Fin",
  s: "Mood=Sub|VerbForm=Fin",
  m: "Mood=Imp|VerbForm=Fin",
  n: "VerbForm=Inf",
  g: "VerbForm=Ger",
  p: "Tense=Past|VerbForm=Part",
};
const TENSE: Slot = { p: "Tense=Pres", i: "Tense=Imp", s: "Tense=Past", f: "Tense=Fut", c: "Mood=Cnd" };

/** What each letter of a tag means, from the third on. */
const SLOTS: Record<string, Slot[] | undefined> = {
  a: [{}, GENDER, NUMBER, { p: "VerbForm=Part" }],
  d: [PERSON, GENDER, NUMBER, POSSESSOR],
  n: [GENDER, NUMBER],
  p: [
    PERSON,
    GENDER,
    NUMBER,
    { n: "Case=Nom", a: "Case=Acc|PrepCase=Npr", d: "Case=Dat", o: "Case=Acc|PrepCase=Pre" },
    POSSESSOR,
  ],
  v: [MOOD, TENSE, PERSON, NUMBER, GENDER],
};

export function universalTag(tag: string): { upos: string; feats: Features } {
  const wordClass = [4, 3, 2, 1].flatMap((length) => CLASSES[tag.slice(0, length)] ?? []).at(0) ?? "X";
  const [upos, ...fixed] = wordClass.split(" ");
  const inSlots = upos === "PROPN" ? [] : (SLOTS[tag[0]] ?? []).flatMap((slot, i) => slot[tag.charAt(i + 2)] ?? []);
  const features = [...fixed, ...inSlots].reduce<Features>((all, text) => ({ ...all, ...parseFeatures(text) }), {});
  return { upos, feats: withFeatures(features) };
}
