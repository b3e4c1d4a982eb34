/** The best dependency tree with one word under the root: the twin of core/decoders/spanning_tree.cc. */

interface Arc {
  score: number;
  dependent: number;
  governor: number;
}

/** Returns each word's best governor, if these already form a tree with one root. */
function greedyTree(scores: Float32Array, size: number): Int32Array | undefined {
  const governors = new Int32Array(size).fill(-1);
  for (let word = 1; word < size; word++) {
    let best = 0;
    for (let governor = 1; governor < size; governor++)
      if (governor !== word && scores[word * size + governor] > scores[word * size + best]) best = governor;
    governors[word] = best;
  }
  if (governors.filter((governor) => governor === 0).length !== 1) return undefined;
  const visitor = new Int32Array(size);
  for (let word = 1; word < size; word++) {
    let node = word;
    for (; node !== 0 && visitor[node] === 0; node = governors[node]) visitor[node] = word;
    if (visitor[node] === word) return undefined;
  }
  return governors;
}

/** Arcs from the root are taken only when nothing else is left, so the words contract into one node that gets one. */
function contractedTree(scores: Float32Array, size: number): Int32Array {
  const nodes = Array.from({ length: size }, (_, node) => node);
  const incoming = nodes.map((dependent) =>
    nodes.map((governor): Arc => ({ score: scores[dependent * size + governor], dependent, governor })),
  );
  const parents = nodes.map(() => -1);
  const chosen: Arc[] = [];
  let tops = nodes;

  function contract(cycle: readonly number[]): number {
    const merged = parents.length;
    parents.push(-1);
    const arcs = nodes.map((): Arc => ({ score: -Infinity, dependent: 0, governor: 0 }));
    for (const member of cycle) {
      parents[member] = merged;
      incoming[member].forEach((arc, governor) => {
        const score = arc.score - chosen[member].score;
        if (score > arcs[governor].score) arcs[governor] = { ...arc, score };
      });
      incoming[member] = [];
    }
    tops = tops.map((top) => (parents[top] === merged ? merged : top));
    incoming.push(arcs);
    return merged;
  }

  for (const path = [1]; ;) {
    const node = path[path.length - 1];
    let best = 0;
    for (let word = 1; word < size; word++)
      if (tops[word] !== node && (best === 0 || incoming[node][word].score > incoming[node][best].score)) best = word;
    chosen[node] = incoming[node][best];
    if (chosen[node].governor === 0) break;
    const next = tops[chosen[node].governor];
    path.push(path.includes(next) ? contract(path.splice(path.indexOf(next))) : next);
  }

  const governors = new Int32Array(size).fill(-1);
  const replaced = new Set<number>();
  for (let node = parents.length - 1; node > 0; node--) {
    if (replaced.has(node)) continue;
    const { dependent, governor } = chosen[node];
    governors[dependent] = governor;
    for (let inner = dependent; inner !== node; inner = parents[inner]) replaced.add(inner);
  }
  return governors;
}

export function spanningTree(scores: Float32Array): Int32Array {
  const size = Math.sqrt(scores.length);
  if (!Number.isInteger(size) || size < 2)
    throw new RangeError("scores must be a square matrix, for the root and a word at least");
  if (!scores.every(Number.isFinite)) throw new RangeError("an arc score is not finite");
  return greedyTree(scores, size) ?? contractedTree(scores, size);
}
