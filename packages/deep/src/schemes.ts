/**
 * What the rules need to know of a treebank's labels: for post-processing (section 3.5 of Ballesteros et al.,
 * "Data-Driven Deep-Syntactic Dependency Parsing") and for the baseline (4.3.2). The learnt steps need none of it.
 *
 * A pattern is matched against a word written `relation lemma TAG > relation`, where the last is that by which it
 * governs its complement, or `-`.
 */

type Grammemes = Record<string, string>;
export type Inflection = "number" | "person" | "tense" | "mood" | "finiteness";

export interface Scheme {
  /** The relations by which a function word governs its complement. */
  complement: RegExp;
  /** A removed word that joins the hypernode of the verb below it, and not that of its governor. */
  auxiliary: RegExp;
  /** What a removed word says of its hypernode. Every row that fits counts. */
  markers: [RegExp, Grammemes][];
  /** A removed word that adds `se` to the lemma, and one that adds its own form. */
  reflexive?: RegExp;
  conflated?: RegExp;
  /** A verb that takes no such word, with the one that shares its forms and does. */
  reflexiveTwins?: Partial<Record<string, string>>;
  /** The tags whose number is meaningful, and not a matter of agreement; and those that have tense and mood. */
  nominal: RegExp;
  verbal: RegExp;
  /** Each grammeme's surface feature, and its values where they differ. */
  features: Partial<Record<Inflection, [feature: string, values?: Record<string, string | undefined>]>>;
  /** Where subjects are dropped: a word that is a subject or says that there is none, and a verb that never has one. */
  subject?: RegExp;
  impersonal?: RegExp;
  /** Whether the actants were numbered by gold roles, so that a model's roles can guide them. */
  followsRoles?: boolean;
  /** The baseline removes these words, and gives the label of the first row that fits the relation. */
  removed: RegExp;
  relations: [RegExp, string][];
}

const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"));

/** Tables 2 and 3. */
const ANCORA_UPF: Scheme = {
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
  reflexive: /^aux_refl_lex /,
  nominal: /^(?:N|PP|WP)/,
  verbal: /^V/,
  features: { number: ["number"], person: ["person"], tense: ["tense"], mood: ["mood"], finiteness: ["finiteness"] },
  subject: /^(?:quasi_)?subj /,
  removed: anyOf(
    /^punc|^aux_refl_(?:lex|pass) |> analyt_|^analyt_fut \S+ IN /,
    /^det (?:el|la|los|las|un|uno|una|unos|unas) /,
    /^(?:agent|compar|compar_conj|dobj|iobj\d?|obl_compl\d?|obl_obj\d?|subj) \S+ IN /,
  ),
  relations: [
    [/^(?:subj|quasi_subj|agent)$/, "I"],
    [/^(?:aux_refl_indir|compl2|iobj)/, "III"],
    [/^(?:aux_refl_dir|compl1|copul|dobj|modal|prepos|compar|coord_conj|sub_conj|obl_|analyt_)/, "II"],
    [/^(?:coord|num_junct|quasi_coord)$/, "COORD"],
    [/^(?:juxtapos|prolep)$/, "APPEND"],
    [/^aux_phras$/, "NAME"],
  ],
};

const EMPTY_WORD = /^(?:punct(?!:comp)|fixed|flat|goeswith|compound:prt|expl)\b|> aux:pass/;

/** What the function-headed view of Universal Dependencies has in any language. */
const UNIVERSAL: Scheme = {
  complement: /:comp$/,
  auxiliary: /> (?:aux|cop)/,
  markers: [[/> aux:pass/, { voice: "PASS" }]],
  conflated: /^(?:fixed|flat|goeswith|compound:prt)\b/,
  nominal: /^(?:NOUN|PROPN|PRON)$/,
  verbal: /^(?:VERB|AUX)$/,
  features: {
    number: ["Number", { Sing: "SG", Plur: "PL" }],
    person: ["Person"],
    tense: ["Tense", { Pres: "PRES", Past: "PAST", Imp: "PAST", Pqp: "PAST", Fut: "FUT" }],
    mood: ["Mood", { Ind: "IND", Sub: "SUBJ", Imp: "IMP", Cnd: "COND" }],
    finiteness: ["VerbForm", { Fin: "FIN", Inf: "INF", Ger: "GER", Part: "PART" }],
  },
  removed: anyOf(EMPTY_WORD, /> punct:comp/),
  relations: [
    [/:comp$|^[nc]subj:pass|^(?:obj|ccomp|xcomp|obl:arg|obl:patient)$/, "II"],
    [/^[nc]subj|^obl:agent$/, "I"],
    [/^iobj/, "III"],
    [/^conj/, "COORD"],
    [/^(?:parataxis|vocative|discourse|dislocated|list|reparandum)/, "APPEND"],
  ],
};

/** A preposition that introduces what the surface tree calls an argument. */
const GOVERNED = /^(?:[nc]subj\S*|i?obj|[cx]comp|obl:(?:arg|agent|patient)) \S+ ADP > (?:case|mark)/;

/** The words that never reach a deep tree, whatever governs them. The derivation of treebanks starts from these too. */
export const ALWAYS_REMOVED = {
  es: anyOf(EMPTY_WORD, /^det (?:el|él|uno) | (?:haber|ser|estar|ir) \S+ > aux| que \S+ > mark|^cc que /),
  pt: anyOf(EMPTY_WORD, /^det (?:o|um) | (?:ter|haver|ser|estar|ir) \S+ > aux| que \S+ > mark/),
  en: anyOf(
    UNIVERSAL.removed,
    /^det (?:the|a) | (?:have|be|do|will|shall) \S+ > aux| (?:that|to) \S+ > mark| 's PART > case/,
  ),
  zh: anyOf(
    UNIVERSAL.removed,
    / [的之地得] \S+ > (?:case|mark)| [了著着過过] \S+ > aux| [把將将] \S+ > case|^discourse\S* \S+ PART|^compound:ext /,
  ),
};

const SPANISH: Scheme = {
  ...UNIVERSAL,
  markers: [
    [/ haber \S+ > aux/, { tense: "PAST", aspect: "PERF" }],
    [/ ir \S+ > aux/, { tense: "FUT" }],
    [/ estar \S+ > aux/, { aspect: "PROGR" }],
    [/ ser \S+ > aux|^expl:pass /, { voice: "PASS" }],
    [/^det [eé]l /, { definiteness: "DEF" }],
    [/^det uno /, { definiteness: "INDEF" }],
  ],
  reflexive: /^expl:pv /,
  reflexiveTwins: { ser: "ir" },
  followsRoles: true,
  subject: /^(?:[nc]subj|expl:impers)/,
  impersonal: /^haber$/,
  removed: anyOf(ALWAYS_REMOVED.es, GOVERNED),
};

const PORTUGUESE: Scheme = {
  ...UNIVERSAL,
  markers: [
    ...UNIVERSAL.markers,
    [/ (?:ter|haver) \S+ > aux:comp/, { tense: "PAST", aspect: "PERF" }],
    [/ ir \S+ > aux:comp/, { tense: "FUT" }],
    [/ estar \S+ > aux:comp/, { aspect: "PROGR" }],
    [/^det o /, { definiteness: "DEF" }],
    [/^det um /, { definiteness: "INDEF" }],
  ],
  subject: /^[nc]subj/,
  impersonal: /^haver$/,
  removed: anyOf(ALWAYS_REMOVED.pt, GOVERNED),
};

const ENGLISH: Scheme = {
  ...UNIVERSAL,
  followsRoles: true,
  markers: [
    ...UNIVERSAL.markers,
    [/ have \S+ > aux:comp/, { tense: "PAST", aspect: "PERF" }],
    [/ (?:will|shall) \S+ > aux:comp/, { tense: "FUT" }],
    [/ be \S+ > aux:comp/, { aspect: "PROGR" }],
    [/^det the /, { definiteness: "DEF" }],
    [/^det a /, { definiteness: "INDEF" }],
  ],
  removed: anyOf(ALWAYS_REMOVED.en, GOVERNED),
};

const CHINESE: Scheme = {
  ...UNIVERSAL,
  markers: [
    ...UNIVERSAL.markers,
    [/ [了過过] \S+ > aux/, { aspect: "PERF" }],
    [/ [著着] \S+ > aux/, { aspect: "PROGR" }],
  ],
  removed: anyOf(ALWAYS_REMOVED.zh, GOVERNED),
};

/** For labels that no table knows, post-processing only gathers the hypernodes. */
const UNKNOWN: Scheme = {
  complement: /$^/,
  auxiliary: /$^/,
  markers: [],
  nominal: /$^/,
  verbal: /$^/,
  features: {},
  removed: /$^/,
  relations: [],
};

export const SCHEMES = {
  "ancora-upf": ANCORA_UPF,
  es: SPANISH,
  en: ENGLISH,
  pt: PORTUGUESE,
  zh: CHINESE,
  universal: UNIVERSAL,
  none: UNKNOWN,
};
export type SchemeName = keyof typeof SCHEMES;
export const SCHEME_NAMES = Object.keys(SCHEMES) as SchemeName[];
