/** The best tree without crossing arcs: the twin of core/decoders/projective_tree.h, which explains it. */

const CROSSING_MARGIN = 6;
const MAX_NODES = 81;

function hasCrossing(heads: Int32Array): boolean {
  for (let word = 1; word < heads.length; word++) {
    const low = Math.min(word, heads[word]);
    const high = Math.max(word, heads[word]);
    for (let inner = low + 1; inner < high; inner++) if (heads[inner] < low || heads[inner] > high) return true;
  }
  return false;
}

/** A table is [head][far end] of a span, and holds its best score and where it is split. */
interface Table {
  scores: Float64Array;
  splits: Int32Array;
}

function eisner(scores: Float32Array, size: number): Int32Array {
  const table = (): Table => ({ scores: new Float64Array(size * size), splits: new Int32Array(size * size) });
  const open = table();
  const closed = table();
  function offer(to: Table, cell: number, split: number, score: number, isFirst: boolean): void {
    if (!isFirst && !(score > to.scores[cell])) return;
    to.scores[cell] = score;
    to.splits[cell] = split;
  }
  function close(head: number, end: number, first: number, last: number): void {
    for (let split = first; split <= last; split++) {
      const score = open.scores[head * size + split] + closed.scores[split * size + end];
      offer(closed, head * size + end, split, score, split === first);
    }
  }
  for (let width = 1; width < size - 1; width++)
    for (let left = 1, right = left + width; right < size; left++, right++) {
      const rightwards = left * size + right;
      const leftwards = right * size + left;
      for (let split = left; split < right; split++) {
        const gap = closed.scores[left * size + split] + closed.scores[right * size + split + 1];
        offer(open, rightwards, split, gap, split === left);
      }
      offer(open, leftwards, open.splits[rightwards], open.scores[rightwards] + scores[rightwards], true);
      open.scores[rightwards] += scores[leftwards];
      close(left, right, left + 1, right);
      close(right, left, left, right - 1);
    }
  const heads = new Int32Array(size).fill(-1);
  function read(head: number, end: number): void {
    if (head === end) return;
    const last = closed.splits[head * size + end];
    const split = open.splits[head * size + last];
    heads[last] = head;
    read(Math.min(head, last), split);
    read(Math.max(head, last), split + 1);
    read(last, end);
  }
  for (let word = 1; word < size; word++) {
    const score = scores[word * size] + closed.scores[word * size + 1] + closed.scores[(word + 1) * size - 1];
    offer(closed, 0, word, score, word === 1);
  }
  const [root] = closed.splits;
  heads[root] = 0;
  read(root, 1);
  read(root, size - 1);
  return heads;
}

export function preferProjective(scores: Float32Array, heads: Int32Array): Int32Array {
  const size = heads.length;
  if (size > MAX_NODES || !hasCrossing(heads)) return heads;
  const projective = eisner(scores, size);
  let lead = 0;
  for (let word = 1; word < size; word++)
    lead += scores[word * size + heads[word]] - scores[word * size + projective[word]];
  return lead > CROSSING_MARGIN ? heads : projective;
}
