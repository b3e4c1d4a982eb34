/** From the tags of FreeLing and TreeTagger to universal tags and features. */
import { parseFeatures, type Features } from "@hondo/sentence";
import { universalTag } from "./eagles.js";

export interface Tagging {
  upos: string;
  feats: Features;
}

/** A tag set gives nothing for a tag that it does not have. */
export type Tagset = (tag: string, lemma: string) => Tagging | undefined;

/** Each row is a pattern of tags, perhaps `/` and a pattern of lemmas, a universal tag, and perhaps features. */
function tagsetOf(text: string): Tagset {
  const rows = text
    .trim()
    .split("\n")
    .map((row) => {
      const [pattern, upos, feats = "_"] = row.trim().split(/\s+/);
      const [tags, lemmas = ".*"] = pattern.split("/");
      return { tags: new RegExp(`^(?:${tags})$`), lemmas: new RegExp(`^(?:${lemmas})$`, "i"), upos, feats };
    });
  return (tag, lemma) => {
    const fitting = rows.filter(({ tags, lemmas }) => tags.test(tag) && lemmas.test(lemma));
    const features = fitting.flatMap(({ feats }) => Object.entries(parseFeatures(feats) ?? {}));
    // The first row that fits gives the tag, and all of them give features.
    return fitting.length > 0
      ? { upos: fitting[0].upos, feats: Object.fromEntries(features.sort(([a], [b]) => (a < b ? -1 : 1))) }
      : undefined;
  };
}

/** FreeLing's English has Penn tags with its own for numbers and punctuation; TreeTagger's tells be, have and the rest apart. */
const PENN = tagsetOf(String.raw`
  V[BHV][DGNPZ]?/be|have|do                                  AUX
  MD                                                         AUX   VerbForm=Fin
  V[BHV]                                                     VERB  VerbForm=Inf
  V[BHV][DPZ]                                                VERB  VerbForm=Fin
  V[BHV]G                                                    VERB  VerbForm=Ger
  V[BHV]N                                                    VERB  Tense=Past|VerbForm=Part
  NN                                                         NOUN  Number=Sing
  NNS                                                        NOUN  Number=Plur
  NN?PS?|NP00\w+                                             PROPN
  JJ[RS]?                                                    ADJ
  RB/not|n't                                                 PART
  RB[RS]?|WRB                                                ADV
  DT|PDT                                                     DET
  WDT|WP\$?                                                  PRON  PronType=Rel
  PR?P\$                                                     PRON  Poss=Yes
  PR?P|EX                                                    PRON
  IN.that                                                    SCONJ
  IN/that|if|because|although|though|while|whether|unless    SCONJ
  IN|RP                                                      ADP
  TO|POS                                                     PART
  CC                                                         CCONJ
  CD|Z\w?|W                                                  NUM
  UH                                                         INTJ
  SYM|\$|#                                                   SYM
  FW|LS                                                      X
  SENT|F[a-z]+|[,.:()"'${"`"}]+|-[LR]RB-                     PUNCT`);

const TREETAGGER_SPANISH = tagsetOf(String.raw`
  V[EHMS](?:fin|inf|ger|adj)                 AUX
  V[EHLMS]fin                                VERB  VerbForm=Fin
  V[EHLMS]inf|VCLIinf                        VERB  VerbForm=Inf
  V[EHLMS]ger|VCLIger                        VERB  VerbForm=Ger
  V[EHLMS]adj                                VERB  VerbForm=Part
  VCLIfin                                    VERB  VerbForm=Fin
  NC|NMEA|NMON|PNC|UMMX|ALF[PS]              NOUN
  NP|ACRNM                                   PROPN
  ADJ|ORD                                    ADJ
  ADV|NEG                                    ADV
  ART/el                                     DET   Definite=Def
  ART|DM|QU|PPO                              DET
  REL                                        PRON  PronType=Rel
  PP[CX]|SE|INT                              PRON
  PREP|PAL|PDEL|CSUBI|PREP.DEL               ADP
  CQUE|CSUB[FX]                              SCONJ
  CC|CCAD|CCNEG                              CCONJ
  CARD|CODE                                  NUM
  ITJN                                       INTJ
  SYM|PERCT|FO                               SYM
  PE                                         X
  FS|CM|COLON|SEMICOLON|DASH|DOTS|[LR]P|QT|SLASH|BACKSLASH  PUNCT`);

const TREETAGGER_FRENCH = tagsetOf(String.raw`
  VER:\w+/être|avoir                         AUX
  VER:infi                                   VERB  VerbForm=Inf
  VER:pp(?:er|re)                            VERB  VerbForm=Part
  VER:(?:pres|impf|simp|futu|cond|sub[ip]|impe)  VERB  VerbForm=Fin
  NOM|ABR                                    NOUN
  NAM                                        PROPN
  ADJ                                        ADJ
  ADV                                        ADV
  DET:ART/le                                 DET   Definite=Def
  DET:\w+|PRO:POS                            DET
  PRO:DEM/ce                                 DET
  PRO:REL                                    PRON  PronType=Rel
  PRO(?::\w+)?                               PRON
  PRP(?::det)?                               ADP
  KON/et|ou|mais|ni|car|or|donc              CCONJ
  KON                                        SCONJ
  NUM                                        NUM
  INT                                        INTJ
  SYM                                        SYM
  SENT|PUN(?::cit)?                          PUNCT`);

const ROMANCE_AUXILIARY = /^(?:ser|estar|haber|haver|être|avoir)$/;
const EAGLES_TAG =
  /^(?:A[OQP]\w*|C[CS]|D[ADEINPRT]\w*|F[a-z]*|I|N[CP]\w*|P[0DEINPRTX]\w*|R[GN]|SP\w*|V[AMS][ISMNGP]\w*|W|Z\w?)$/;

/** A contraction or a verb with enclitics, as in `SP+DA`, has the tag of its first part. */
const EAGLES: Tagset = (whole, lemma) => {
  const [tag] = whole.split("+");
  if (!EAGLES_TAG.test(tag)) return undefined;
  const { upos, feats } = universalTag(tag.toLowerCase());
  return { upos: upos === "VERB" && ROMANCE_AUXILIARY.test(lemma) ? "AUX" : upos, feats };
};

export const TAGSETS = {
  freeling: [EAGLES, PENN],
  treetagger: [PENN, TREETAGGER_SPANISH, TREETAGGER_FRENCH, EAGLES],
};
