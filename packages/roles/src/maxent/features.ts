/**
 * The features of Ren et al., "Parsing Syntactic and Semantic Dependencies for Multiple Languages with A Pipeline
 * Approach", section 2.2, under their names. Morphology and conjunctions are added, as its section 3.2 proposes.
 */
import { hash } from "@hondo/collections";
import { PASSIVE_AUXILIARIES, VERB_TAG_PREFIXES, type Language } from "@hondo/languages";
import { hashTemplates, hashAll, type TreeNode } from "@hondo/linear";
import { familyOf, pathBetween, type Path } from "./paths.js";

const VERBAL_TAG = new RegExp(`^(?:${["AUX$", "MD$", "[Vv]", ...VERB_TAG_PREFIXES].join("|")})`);
const PASSIVE_RELATION = /pass|agent|^(?:cag|LGS|SBP)$/;

export const isVerbal = ({ word }: TreeNode): boolean => VERBAL_TAG.test(word.upos ?? "");

function voiceOf(predicate: TreeNode): number {
  if (!isVerbal(predicate)) return 0;
  const { word, parent, children } = predicate;
  const isParticiple = word.feats.VerbForm === "Part" || /^(?:VBN|VVPP)$/.test(word.upos ?? "");
  const isPassive =
    word.feats.Voice === "Pass" ||
    children.some((child) => PASSIVE_RELATION.test(child.word.deprel ?? "")) ||
    (isParticiple && PASSIVE_AUXILIARIES.has(parent?.word.lemma ?? ""));
  return isPassive ? 2 : 1;
}

const each = (nodes: readonly TreeNode[], attribute: "form" | "tag" | "relation"): number[] =>
  nodes.map((node) => node[attribute]);

/** These features decide whether a word is a predicate, and which sense it has. */
export function senseFeatures(node: TreeNode, { roleFeatures }: Language): number[] {
  const { lemma, tag, feats, relation, parent, children } = node;
  const siblings = parent?.children ?? [node];
  const [left, right] = [-1, 1].map((side) => siblings[siblings.indexOf(node) + side] as TreeNode | undefined);
  const single = [
    0,
    roleFeatures?.omitted?.includes("predicate form") ? 0 : node.form, // WORD
    relation, // DEPREL
    ...[parent?.form, parent?.tag], // HEAD_WORD, HEAD_POS
    ...(["form", "tag", "relation"] as const).map((name) => hashAll(each(children, name))), // CHILD_*_SET
    ...[left, right].flatMap((sibling) => [sibling?.form, sibling?.tag, sibling?.relation]), // LSIB_*, RSIB_*
    tag,
    hashAll([tag, feats]),
  ].map((value) => value ?? 0);
  return [
    ...hashTemplates([...single.map((value) => [value]), ...single.map((value) => [lemma, value])]), // With LEMMA
    ...children.flatMap((child) => {
      const marker = child.children.at(0)?.form ?? 0;
      return hashTemplates(
        [
          [child.relation],
          [child.form],
          [lemma, child.relation],
          [lemma, child.lemma],
          [lemma, child.relation, marker],
        ],
        1,
      );
    }),
  ];
}

function hashOfPath({ up, ancestor, down }: Path, attribute: "tag" | "relation"): number {
  return hashAll(
    [...each(up, attribute), attribute === "tag" ? (ancestor?.tag ?? 0) : 0, ...each(down, attribute)],
    up.length + 1,
  );
}

/** POS_PATH_BA, POS_PATH_SB and POS_PATH_LB are the paths to those markers. A short BEI stands right before its verb. */
function markerPaths(
  word: TreeNode,
  predicate: TreeNode,
  { disposal, passive }: { disposal: RegExp; passive: RegExp },
): number[][] {
  const near = [
    predicate.parent,
    predicate.parent?.parent,
    ...predicate.children,
    ...predicate.children.flatMap((child) => child.children),
  ];
  const markers = near.filter((node): node is TreeNode => node !== undefined && node.word.id < predicate.word.id);
  const isShort = ({ word: { id, upos } }: TreeNode): boolean =>
    upos === "SB" || (upos !== "LB" && id === predicate.word.id - 1);
  const isBei = ({ word: { form, upos } }: TreeNode): boolean => upos === "SB" || upos === "LB" || passive.test(form);
  return [
    markers.find(({ word: { form, upos } }) => upos === "BA" || (upos === "ADP" && disposal.test(form))),
    markers.find((node) => isBei(node) && isShort(node)),
    markers.find((node) => isBei(node) && !isShort(node)),
  ].map((marker) =>
    marker ? [hashOfPath(pathBetween(word, marker), "tag"), Number(word.word.id < marker.word.id)] : [],
  );
}

export function argumentFeatures(
  word: TreeNode,
  predicate: TreeNode,
  sense: string,
  path: Path,
  { roleFeatures }: Language,
): number[] {
  const { omitted = [], markers } = roleFeatures ?? {};
  const voice = omitted.includes("voice") ? 0 : voiceOf(predicate);
  const position = Math.sign(word.word.id - predicate.word.id);
  const pred = hash(sense);
  const kind = hash(sense.slice(sense.lastIndexOf(".") + 1));
  const first = word.children.at(0);
  const last = word.children.at(-1);
  const leftmost = first?.form ?? 0;
  const rightmost = last?.form ?? 0;
  const tags = hashOfPath(path, "tag");
  const relations = hashOfPath(path, "relation");
  const frame = hashAll(each(predicate.children, "relation"));
  const ancestry = { ...path, down: [] };
  return hashTemplates([
    [],
    [omitted.includes("argument form") ? 0 : word.form], // WORD
    [word.lemma], // LEMMA
    [word.relation], // DEPREL
    [voice], // VOICE
    [position], // POSITION
    [pred], // PRED
    [predicate.tag], // PRED_POS
    ...[leftmost, first?.tag ?? 0, rightmost, last?.tag ?? 0].map((value) => [value]), // LEFTM_*, RIGHTM_*
    [tags], // POS_PATH
    [relations], // DEPREL_PATH
    [hashOfPath(ancestry, "tag")], // ANC_POS_PATH
    [hashOfPath(ancestry, "relation")], // ANC_DEPREL_PATH
    [path.up.length + path.down.length], // PATH_LEN
    [hash(familyOf(path))], // FAMILY
    [hashAll(each(predicate.children, "tag"))], // PRED_CHD_POS
    [frame], // PRED_CHD_DEPREL
    ...[
      [word.tag, word.feats],
      [position, voice],
      [tags],
      [frame],
      [predicate.feats],
      [word.lemma],
      [leftmost],
      [rightmost],
      [word.lemma, leftmost],
      [word.lemma, rightmost],
    ].map((parts) => [relations, ...parts]),
    ...[[], [word.lemma], [leftmost], [position, voice]].flatMap((parts) => [
      [pred, relations, ...parts],
      [kind, relations, ...parts],
    ]),
    [predicate.lemma, relations],
    [predicate.lemma, word.lemma],
    [predicate.lemma, word.lemma, leftmost],
    [relations, predicate.parent?.lemma ?? 0],
    [relations, word.lemma, first?.tag ?? 0],
    ...(markers ? markerPaths(word, predicate, markers) : []),
  ]);
}
