/** The best tree without crossing arcs: the twin of core/decoders/projective_tree.h, which explains it. */

const CROSSING_MARGIN = 6;
const MOST_NODES = 81;

interface Choice {
  score: number;
  split: number;
}

const hasCrossing = (heads: Int32Array): boolean =>
  heads.some((head, word) => {
    const [low, high] = [Math.min(word, head), Math.max(word, head)];
    return word > 0 && heads.subarray(low + 1, high).some((inner) => inner < low || inner > high);
  });

function best(first: number, last: number, scoreOf: (split: number) => number): Choice {
  let choice = { score: scoreOf(first), split: first };
  for (let split = first + 1; split <= last; split++) {
    const score = scoreOf(split);
    if (score > choice.score) choice = { score, split };
  }
  return choice;
}

function eisner(scores: Float32Array, size: number): Int32Array {
  const table = (): Choice[][] => Array.from({ length: size }, () => Array<Choice>(size).fill({ score: 0, split: 0 }));
  const [open, closed] = [table(), table()];
  for (let width = 1; width < size - 1; width++)
    for (let left = 1, right = left + width; right < size; left++, right++) {
      const gap = best(left, right - 1, (split) => closed[left][split].score + closed[right][split + 1].score);
      open[left][right] = { score: gap.score + scores[right * size + left], split: gap.split };
      open[right][left] = { score: gap.score + scores[left * size + right], split: gap.split };
      closed[left][right] = best(left + 1, right, (last) => open[left][last].score + closed[last][right].score);
      closed[right][left] = best(left, right - 1, (last) => open[right][last].score + closed[last][left].score);
    }
  const heads = new Int32Array(size).fill(-1);
  function read(head: number, end: number): void {
    if (head === end) return;
    const last = closed[head][end].split;
    const { split } = open[head][last];
    heads[last] = head;
    read(Math.min(head, last), split);
    read(Math.max(head, last), split + 1);
    read(last, end);
  }
  const root = best(1, size - 1, (word) => scores[word * size] + closed[word][1].score + closed[word][size - 1].score);
  heads[root.split] = 0;
  read(root.split, 1);
  read(root.split, size - 1);
  return heads;
}

export function preferProjective(scores: Float32Array, heads: Int32Array): Int32Array {
  const size = heads.length;
  if (size > MOST_NODES || !hasCrossing(heads)) return heads;
  const projective = eisner(scores, size);
  let lead = 0;
  for (let word = 1; word < size; word++)
    lead += scores[word * size + heads[word]] - scores[word * size + projective[word]];
  return lead > CROSSING_MARGIN ? heads : projective;
}
