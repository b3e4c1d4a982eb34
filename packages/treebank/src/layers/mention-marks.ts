/**
 * Reads and writes mentions in the notation of CorefUD (Nedoluzhko and others, "CorefUD 1.0: Coreference Meets Universal
 * Dependencies"). `Entity=(e5--2` in MISC opens a mention of the thing e5 whose head is its second node, and `Entity=e5)`
 * closes it. A null subject is an empty node, whose DEPS name its clause.
 */
import { hash } from "@hondo/collections";
import {
  clauseOfVerb,
  headWord,
  spanFinder,
  verbOfClause,
  type Mention,
  type Sentence,
  type Word,
} from "@hondo/sentence";

export const ENTITY_DECLARATION = "# global.Entity = eid-etype-head-other";

const MARK = /(?:^|\|)Entity=(\([^|]*|[^|]*\))(?=\||$)/;
const BRACKET = /\(([^()]+)(\))?|([^()]+)\)/g;
const [DEPS, MISC] = [8, 9];

export function withoutMentionMarks(misc?: string): string | undefined {
  return misc?.includes("Entity=") ? misc.replace(MARK, "").replace(/^\|/, "") || undefined : misc;
}

/** A word has its id, and an empty node its columns. */
type Node = { id: number; misc?: string } | { columns: string[]; misc?: string };

/** Lists the words and the empty nodes in the order of their lines. */
function nodesOf(words: readonly Word[], emptyNodes: readonly string[] = []): Node[] {
  const placed = [
    ...words.map(({ id, misc }) => ({ place: id, node: { id, misc } })),
    ...emptyNodes
      .map((line) => line.split("\t"))
      .map((columns) => ({ place: parseInt(columns[0]) + 0.5, node: { columns, misc: columns[MISC] } })),
  ];
  return placed.sort((a, b) => a.place - b.place).map(({ node }) => node);
}

/** An id such as `e5` or `d2.e5` gives its number. Any other is hashed. */
const chainOf = (id: string): number => Number(/^(?:[\w.]+\.)?e?(\d{1,9})$/.exec(id)?.[1] ?? hash(id) >>> 1);

interface Bracketed {
  id: string;
  /** The head is this node of the mention, counted from 1. */
  head: number;
  nodes: Node[];
}

/** A mention that runs on into the next sentence ends with this one. The parts of a broken one, as in `e5[1/2]`, are joined. */
function bracketedIn(nodes: readonly Node[]): Bracketed[] {
  const all: Bracketed[] = [];
  const open: { label: string; mention: Bracketed }[] = [];
  for (const node of nodes) {
    for (const { mention } of open) mention.nodes.push(node);
    for (const [, opening, isClosed, closing] of (MARK.exec(node.misc ?? "")?.[1] ?? "").matchAll(BRACKET)) {
      if (closing) {
        const place = open.findLastIndex(({ label }) => label === closing);
        if (place >= 0) open.splice(place, 1);
        continue;
      }
      const [label, , head] = opening.split("-");
      const id = label.replace(/\[\d+\/\d+\]$/, "");
      const earlier = id === label || label.includes("[1/") ? undefined : all.findLast((one) => one.id === id);
      const mention = earlier ?? { id, head: Number(head), nodes: [] };
      if (!earlier) all.push(mention);
      if (!mention.nodes.includes(node)) mention.nodes.push(node);
      if (!isClosed) open.push({ label, mention });
    }
  }
  return all;
}

function nullSubjectOf(chain: number, columns: readonly string[], words: readonly Word[]): Mention[] {
  const clause = parseInt(columns[DEPS]);
  return clause >= 1 && clause <= words.length ? [{ chain, words: [], verb: verbOfClause(words, clause) }] : [];
}

export function mentionsInMisc(sentence: Sentence): Mention[] | undefined {
  const { words, emptyNodes } = sentence;
  if (!words.some(({ misc }) => misc?.includes("Entity=")) && !emptyNodes?.some((line) => line.includes("Entity=")))
    return undefined;
  const spanOf = spanFinder(sentence);
  const mentions = bracketedIn(nodesOf(words, emptyNodes)).flatMap(({ id, head: place, nodes }): Mention[] => {
    const chain = chainOf(id);
    const ids = nodes.flatMap((node) => ("id" in node ? node.id : []));
    const marked = nodes.at(place - 1 >= 0 ? place - 1 : nodes.length) ?? (ids.length === 0 ? nodes[0] : undefined);
    if (marked && "columns" in marked) return nullSubjectOf(chain, marked.columns, words);
    const head = marked?.id ?? (words[0].head === undefined ? undefined : headWord(words, ids));
    const { start, end } = spanOf(ids);
    return [{ chain, words: ids, ...(head !== undefined && { head }), start, end }];
  });
  return mentions.length > 0 ? mentions : undefined;
}

/** Gives the empty nodes with one for each null subject, and the line's id of each of those. */
function withNullSubjects({ words, emptyNodes = [], mentions = [] }: Sentence): {
  lines: string[][];
  ids: Map<Mention, string>;
} {
  const lines = emptyNodes.map((line) => line.split("\t"));
  const ids = new Map<Mention, string>();
  for (const mention of mentions) {
    if (mention.verb === undefined) continue;
    const clause = clauseOfVerb(words, mention.verb);
    const deps = `${clause}:nsubj`;
    let line = lines.find((columns) => columns[DEPS] === deps && ![...ids.values()].includes(columns[0]));
    if (!line) {
      const before = mention.verb - 1;
      const number = 1 + lines.filter(([id]) => parseInt(id) === before).length;
      lines.push((line = [`${before}.${number}`, "_", "_", "PRON", "_", "PronType=Prs", "_", "_", deps, "_"]));
    }
    ids.set(mention, line[0]);
  }
  return { lines, ids };
}

/** Cuts a mention's places among the nodes into unbroken runs. It reaches over the empty nodes between its words. */
function runsOf(ids: readonly number[], placeOf: (id: number) => number): [first: number, last: number][] {
  const runs: [number, number][] = [];
  ids.forEach((id, i) => {
    if (id === ids[i - 1] + 1) runs[runs.length - 1][1] = placeOf(id);
    else runs.push([placeOf(id), placeOf(id)]);
  });
  return runs;
}

/** Gives each node's value of `Entity`. Longer mentions open first and close last. */
function marksOf(
  nodes: readonly Node[],
  mentions: readonly Mention[],
  nullIds: Map<Mention, string>,
  prefix: string,
): string[] {
  const places = new Map(nodes.map((node, place) => ["id" in node ? String(node.id) : node.columns[0], place]));
  const placeOf = (id: number | string = ""): number => places.get(String(id)) ?? 0;
  const parts = mentions.flatMap((mention) => {
    const { chain, words, head = words[0] } = mention;
    const headPlace = placeOf(nullIds.get(mention) ?? head);
    const runs = words.length > 0 ? runsOf(words, placeOf) : [[headPlace, headPlace]];
    const upToHead = runs.reduce(
      (count, [first, last]) => count + Math.max(0, Math.min(last, headPlace) - first + 1),
      0,
    );
    return runs.map(([first, last], i) => {
      const label = `${prefix}e${chain}${runs.length > 1 ? `[${i + 1}/${runs.length}]` : ""}`;
      return { first, last, opening: `(${label}--${upToHead}`, closing: `${label})` };
    });
  });
  parts.sort((a, b) => a.first - b.first || b.last - a.last);
  const marks = nodes.map(() => ({ opening: "", single: "", closing: "" }));
  for (const { first, last, opening, closing } of parts) {
    if (first === last) {
      marks[first].single += `${opening})`;
    } else {
      marks[first].opening += opening;
      marks[last].closing = closing + marks[last].closing;
    }
  }
  return marks.map(({ opening, single, closing }) => (opening ? closing + opening + single : single + closing));
}

function withMark(misc: string | undefined, mark: string): string | undefined {
  const others = withoutMentionMarks(misc === "_" ? undefined : misc);
  return [...(mark ? [`Entity=${mark}`] : []), ...(others ? [others] : [])].join("|") || undefined;
}

const shapeOf = (mentions: readonly Mention[]): string =>
  mentions.map(({ chain, words, head, verb }) => `${chain} ${words.join()} ${head ?? verb}`).join(";");

/**
 * Marks that already say the same stay as they are. Otherwise the words also get their tree in DEPS, since a file with
 * empty nodes must have that column throughout. Each chain's id starts with the prefix.
 */
export function withMentionMarks(sentence: Sentence, prefix = ""): Pick<Sentence, "words" | "emptyNodes"> {
  const { words, emptyNodes, mentions = [] } = sentence;
  const marked = mentionsInMisc(sentence);
  if (marked && shapeOf(marked) === shapeOf(mentions)) return { words, emptyNodes };
  const { lines, ids } = withNullSubjects(sentence);
  const nodes = nodesOf(
    words,
    lines.map((columns) => columns.join("\t")),
  );
  const marks = marksOf(nodes, mentions, ids, prefix);
  const written: Required<Pick<Sentence, "words" | "emptyNodes">> = { words: [], emptyNodes: [] };
  nodes.forEach((node, place) => {
    const misc = withMark(node.misc, marks[place]);
    if ("columns" in node) {
      written.emptyNodes.push([...node.columns.slice(0, MISC), misc ?? "_"].join("\t"));
    } else {
      const word = words[node.id - 1];
      const deps = word.deps ?? (word.head === undefined ? undefined : `${word.head}:${word.deprel ?? "dep"}`);
      written.words.push({ ...word, deps, misc });
    }
  });
  return written;
}
