/** Lays out a tree from the top down. Neighbouring subtrees come as close as their outlines allow. */
import { at, path, type Figure } from "./figure.js";

/** A rectangle that a subtree fills. */
interface Extent {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** A subtree whose top node has its top centre at the origin. `head` is that node's extent. */
export interface Subtree {
  svg: string;
  head: Extent;
  extents: Extent[];
}

const GAP = 12;

const moved = ({ left, right, top, bottom }: Extent, x: number, y: number): Extent => ({
  left: left + x,
  right: right + x,
  top: top + y,
  bottom: bottom + y,
});

export function shifted({ svg, head, extents }: Subtree, x: number, y: number): Subtree {
  return { svg: at(x, y, { svg }), head: moved(head, x, y), extents: extents.map((extent) => moved(extent, x, y)) };
}

export function leaf(figure: Figure): Subtree {
  const head = { left: -figure.width / 2, right: figure.width / 2, top: 0, bottom: figure.height };
  return { svg: at(head.left, 0, figure), head, extents: [head] };
}

/** Sets subtrees side by side, with the middle between the first and the last at the origin. */
export function sideBySide(subtrees: readonly Subtree[]): Subtree[] {
  const filled: Extent[] = [];
  let x = 0;
  const places = subtrees.map(({ extents }) => {
    for (const own of extents)
      for (const other of filled)
        if (own.top < other.bottom && other.top < own.bottom) x = Math.max(x, other.right + GAP - own.left);
    for (const own of extents) filled.push(moved(own, x, 0));
    return x;
  });
  return subtrees.map((subtree, i) => shifted(subtree, places[i] - x / 2, 0));
}

/** Joins placed subtrees to a point above them. The band that the lines cross counts as filled. */
export function hang(parent: Subtree, children: readonly Subtree[], from: readonly [x: number, y: number]): Subtree {
  if (children.length === 0) return parent;
  const centres = children.map(({ head }) => (head.left + head.right) / 2);
  const lines = children.map(({ head }, i) => `M${from[0]} ${from[1]}L${centres[i]} ${head.top}`).join("");
  const band = {
    left: Math.min(from[0], ...centres),
    right: Math.max(from[0], ...centres),
    top: from[1],
    bottom: children[0].head.top,
  };
  return {
    svg: path(lines) + parent.svg + children.map(({ svg }) => svg).join(""),
    head: parent.head,
    extents: [...parent.extents, band, ...children.flatMap(({ extents }) => extents)],
  };
}

/** Sets a node over its children. Wide families hang lower, so that their lines stay apart. */
export function branch(figure: Figure, children: readonly Subtree[], drop: number): Subtree {
  const placed = sideBySide(children);
  const reach = placed.length > 2 ? placed[placed.length - 1].head.left : 0;
  const top = figure.height + drop + Math.min(40, Math.max(0, reach / 20));
  const lowered = placed.map((child) => shifted(child, 0, top));
  return hang(leaf(figure), lowered, [0, figure.height]);
}

export function boundsOf(extents: readonly Extent[]): Extent {
  return extents.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    top: Math.min(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}

export function figureOf(tree: Subtree): Figure {
  const { left, right, top, bottom } = boundsOf(tree.extents);
  return { width: right - left, height: bottom - top, svg: at(-left, -top, tree) };
}
