/** Reads a sentence into the engine's nodes, from plain objects or straight from its columns. */
import { memoise } from "@hondo/collections";
import {
  ABSENT,
  baseRelation,
  featuresCache,
  interned,
  knownLanguageOf,
  namedLanguage,
  spanFinder,
  spanFinderInColumns,
  StringCache,
  type Features,
  type ParsedSentence,
  type Sentence,
  type SpanFinder,
} from "@hondo/sentence";
import { readFeatures, type Inflection, type Node, type WordClass } from "./tree/nodes.js";

export interface Input {
  /** The word with id 1 comes first. */
  nodes: Node[];
  language: string | undefined;
  spanOfIds: SpanFinder;
  /** A sentence of subtitles has these. */
  timing: Pick<Sentence, "startTime" | "endTime" | "speaker">;
}

interface Spelling {
  written: string;
  lower: string;
}

type Relation = Pick<Node, "relation" | "subtype">;

const NO_CLASSES: readonly WordClass[] = [];

const spellingOf = (written: string): Spelling => ({ written, lower: written.toLowerCase() });

/** The two parts of a relation are compared with literals all the time, which is quick once they are interned. */
const relationOf = memoise((deprel): Relation => {
  const relation = baseRelation({ deprel });
  return { relation: interned(relation), subtype: interned(deprel.slice(relation.length + 1)) };
});

function inflectionOf(feats: Features): Inflection {
  const inflection = {
    verbForm: "",
    mood: "",
    tense: "",
    person: "",
    number: "",
    gender: "",
    pronounType: "",
    isDefinite: false,
    isNegative: false,
    isPossessive: false,
  };
  readFeatures(inflection, feats);
  return inflection;
}

/** The fields are copied one by one, since spreading them is several times as slow. */
function nodeOf(id: number, form: Spelling, lemma: Spelling, tag: string, deprel: Relation, feats: Inflection): Node {
  return {
    id,
    first: id,
    last: id,
    text: form.written,
    citation: lemma.written,
    form: form.lower,
    lemma: lemma.lower,
    classes: NO_CLASSES,
    tag,
    relation: deprel.relation,
    subtype: deprel.subtype,
    head: undefined,
    children: [],
    verbForm: feats.verbForm,
    mood: feats.mood,
    tense: feats.tense,
    person: feats.person,
    number: feats.number,
    gender: feats.gender,
    pronounType: feats.pronounType,
    isDefinite: feats.isDefinite,
    isNegative: feats.isNegative,
    isPossessive: feats.isPossessive,
    token: 0,
    refersTo: undefined,
    subjectRefersTo: undefined,
    entity: undefined,
    roles: undefined,
    cue: undefined,
  };
}

function link(node: Node, head: Node): void {
  node.head = head;
  head.children.push(node);
}

function addLayers(nodes: readonly Node[], layers: Pick<Sentence, "roles" | "entities" | "mentions">): void {
  const { roles = [], entities = [], mentions = [] } = layers;
  for (const { head, verb, refersTo } of mentions) {
    if (!refersTo) continue;
    const node = nodes[(verb ?? head ?? 1) - 1];
    if (verb === undefined) node.refersTo = refersTo;
    else (node.relation === "cop" ? (node.head ?? node) : node).subjectRefersTo = refersTo;
  }
  for (const entity of entities) for (const id of entity.words) nodes[id - 1].entity = entity;
  for (const { predicate, sense, args } of roles) {
    const labels = args.map(({ role, theme, head, via }) => ({
      role,
      theme,
      via,
      head: head ? nodes[head - 1] : undefined,
    }));
    nodes[predicate - 1].roles = { sense, labels };
  }
}

export function inputOfObjects(sentence: Sentence): Input {
  const { words, tokens } = sentence;
  const nodes = words.map(({ id, form, lemma = form, upos = "", deprel = "", feats }) => {
    const spelling = spellingOf(form);
    const citation = lemma === form ? spelling : spellingOf(lemma);
    return nodeOf(id, spelling, citation, upos, relationOf(deprel), inflectionOf(feats));
  });
  for (const { id, head } of words) if (head) link(nodes[id - 1], nodes[head - 1]);
  tokens.forEach((token, place) => {
    for (const id of token.words) nodes[id - 1].token = place;
  });
  addLayers(nodes, sentence);
  return { nodes, language: knownLanguageOf(sentence), spanOfIds: spanFinder(sentence), timing: sentence };
}

const SPELLINGS = new StringCache(spellingOf);
const RELATIONS = new StringCache(relationOf);
const INFLECTIONS = featuresCache(inflectionOf);

/** The sentence must have been found in plain text, and not given. */
export function inputOfColumns(sentence: ParsedSentence, modelLanguage: string): Input {
  const { rows, root, length, fields } = sentence;
  const { vocabulary } = rows;
  const nodes: Node[] = [];
  let token = -1;
  for (let row = root + 1; row <= root + length; row++) {
    const node = nodeOf(
      row - root,
      SPELLINGS.get(vocabulary, rows.form[row]),
      SPELLINGS.get(vocabulary, rows.lemma[row] === ABSENT ? rows.form[row] : rows.lemma[row]),
      vocabulary.strings[rows.upos[row]],
      RELATIONS.get(vocabulary, rows.deprel[row]),
      INFLECTIONS.get(vocabulary, rows.feats[row]),
    );
    if (rows.tokenText[row] !== ABSENT) token++;
    node.token = token;
    nodes.push(node);
  }
  for (const node of nodes) if (rows.head[root + node.id] > 0) link(node, nodes[rows.head[root + node.id] - 1]);
  addLayers(nodes, fields);
  const language = fields.language ?? namedLanguage(modelLanguage);
  return { nodes, language, spanOfIds: spanFinderInColumns(sentence), timing: fields };
}
