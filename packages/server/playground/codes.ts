/** What the codes in the pictures and the table of words mean. */

type Meanings = Record<string, string | undefined>;

/** Reads lines of a code and its meaning. Several codes may share a line, with commas between them. */
function meanings(text: string): Meanings {
  const lines = text.trim().split("\n");
  return Object.fromEntries(
    lines.flatMap((line) => {
      const [codes, meaning] = line.trim().split(/ {2,}/);
      return codes.split(",").map((code) => [code, meaning]);
    }),
  );
}

export const ENTITY_TYPES = meanings(`
  PER      person
  ORG      organisation
  LOC      place
  MISC     other name
  DATE     date
  MONEY    sum
  PERCENT  percentage
  NUM      number
  TERM     term`);

const TAGS = meanings(`
  ADJ    adjective
  ADP    preposition
  ADV    adverb
  AUX    auxiliary verb
  CCONJ  word that joins equals, like "and"
  DET    article or other determiner
  INTJ   interjection
  NOUN   noun
  NUM    number
  PART   particle
  PRON   pronoun
  PROPN  name
  PUNCT  punctuation
  SCONJ  word that opens a clause, like "if"
  SYM    symbol
  VERB   verb
  X      other word`);

const RELATIONS = meanings(`
  root        main word of the sentence
  nsubj       subject
  nsubj:pass  subject of a passive
  csubj       clause that is a subject
  obj         direct object
  iobj        indirect object
  obl         circumstance, such as a time or a place
  obl:arg     object with a preposition
  obl:agent   doer in a passive
  ccomp       clause that is an object
  xcomp       complement that shares its subject
  advcl       clause that gives a circumstance
  acl         clause that describes a noun
  advmod      adverb that modifies
  amod        adjective that modifies
  nmod        noun that modifies a noun
  nmod:poss   owner
  nummod      number that counts
  appos       second name for the same thing
  det         article or other determiner
  clf         measure word
  case        preposition, or a particle like one
  mark        word that opens a clause
  aux         auxiliary verb
  cop         linking verb, like "be"
  expl        pronoun that stands for nothing of its own
  conj        further item of a list
  cc          word that joins a list
  flat        further part of a name
  fixed       further part of a fixed phrase
  compound    part of a compound
  goeswith    part of a word that was written apart
  vocative    the one who is spoken to
  discourse   interjection or filler
  dislocated  phrase that is moved to the edge
  parataxis   clause that stands beside another
  list        further item of a loose list
  orphan      phrase whose verb is left out
  reparandum  slip that is then corrected
  punct       punctuation
  dep         relation that has no better name`);

const FEATURES = meanings(`
  Sing,SG    singular
  Plur,PL    plural
  Masc       masculine
  Fem        feminine
  Neut       neuter
  Ind,IND    indicative, or indefinite
  Def,DEF    definite
  INDEF      indefinite
  Sub,SUB,SUBJ  subjunctive
  Imp,IMP    imperative, or imperfect
  Cnd,COND,CND  conditional
  Pres,PRES  present
  Past,PAST  past
  Fut,FUT    future
  Fin,FIN    has person and tense
  Inf,INF    infinitive
  Ger,GER    gerund
  Part,PART  participle
  Pass,PASS  passive
  Perf,PERF  completed
  Prog,PROGR,PROG  under way
  Art        article
  Prs        personal
  Dem        demonstrative
  Rel        relative
  Int        interrogative
  Tot        total, like "all"
  Neg        negative
  Nom        as a subject
  Acc        as a direct object
  Dat        as an indirect object
  Gen        as an owner
  Card       counts
  Ord        gives a rank
  Pos        plain degree
  Cmp        comparative
  Sup        superlative`);

const RULES = meanings(`
  head_spec,spec_head  a head with its subject or determiner
  head_comp,comp_head  a head with its complement
  head_comp_sem  a head with a complement that carries the meaning
  head_mod,mod_head  a head with a modifier
  head_rel     a noun with its relative clause
  clitic_head  a verb with an unstressed pronoun
  head_punct,punct_head  a head with punctuation
  coord_left   a list with its first item
  coord_right  a conjunction with the item after it`);

const ROLES = meanings(`
  arg0  the doer
  arg1  what is affected
  arg2,arg3,arg4  a further participant
  argM  a circumstance
  argL  part of a fixed phrase with the verb
  agt   agent
  cau   cause
  exp   experiencer
  src   source
  pat   patient
  tem   theme
  ben   recipient
  atr,prd  attribute
  loc   place
  tmp   time
  mnr   manner
  adv   other circumstance
  ins   instrument
  fin,prp  purpose
  ext   extent
  ori,ein  origin
  des,dir,gol  destination
  efi   result
  com   companion
  neg   negation
  mod   modal verb
  dis   connective
  adj   description`);

const DEEP_RELATIONS = meanings(`
  I       first participant, usually the subject
  II      second participant, usually the object
  III,IV,V,VI  further participant
  ATTR    modifier
  COORD   further item of a list
  APPEND  aside`);

/** Each part of a sentence's view has the tables that explain it. */
const TABLES: Record<string, Meanings[] | undefined> = {
  dep: [RELATIONS, TAGS],
  hpsg: [RULES],
  srl: [ROLES],
  deep: [DEEP_RELATIONS, FEATURES],
  entities: [ENTITY_TYPES],
  words: [TAGS, RELATIONS, FEATURES],
};

/** A relation whose subtype is not listed is explained as the same without it. */
export function meaningOf(part: string, code: string): string | undefined {
  const tables = TABLES[part] ?? [];
  const keys = [code, code.split(":")[0]];
  return keys.flatMap((key) => tables.flatMap((table) => (Object.hasOwn(table, key) ? (table[key] ?? []) : []))).at(0);
}
