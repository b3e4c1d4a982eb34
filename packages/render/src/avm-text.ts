/** Draws attribute-value matrices as text. Each sign is a block of its own, and others point to it by its number. */
import type { Avm, AvmMatrix } from "@hondo/treebank";

const SIGN_TYPES = ["word", "phrase"];
/** They repeat LEFT and RIGHT, or PHON. */
const UNDRAWN = ["RULE_HEAD", "RULE_DEP", "WORDS"];

const isMatrix = (avm: Avm): avm is AvmMatrix => typeof avm === "object" && "features" in avm;
const widthOf = (lines: readonly string[]): number => Math.max(0, ...lines.map((line) => line.length));

/** Sets blocks of lines side by side, with their tops level. */
function beside(...blocks: string[][]): string[] {
  const height = Math.max(...blocks.map((block) => block.length));
  const widths = blocks.map(widthOf);
  return Array.from({ length: height }, (_, row) =>
    blocks.map((block, i) => (block.at(row) ?? "").padEnd(widths[i])).join(""),
  );
}

function bracket(lines: readonly string[]): string[] {
  if (lines.length <= 1) return [`[${lines.at(0) ?? ""}]`];
  const edge = (row: number, pieces: string): string => pieces[row === 0 ? 0 : row === lines.length - 1 ? 2 : 1];
  const width = widthOf(lines);
  return lines.map((line, row) => `${edge(row, "⎡⎢⎣")} ${line.padEnd(width)} ${edge(row, "⎤⎥⎦")}`);
}

/** Depth first, so that signs come in the order of the tree. */
function matricesOf(root: Avm): AvmMatrix[] {
  const matrices: AvmMatrix[] = [];
  const pending = [root];
  for (let avm = pending.pop(); avm !== undefined; avm = pending.pop()) {
    if (isMatrix(avm)) matrices.push(avm);
    pending.push(...(Array.isArray(avm) ? avm : isMatrix(avm) ? Object.values(avm.features) : []).toReversed());
  }
  return matrices;
}

class AvmDrawing {
  private readonly tagged: Map<number | undefined, AvmMatrix>;
  /** The blocks, and then any matrix that is found to hold itself. */
  private readonly numbers: Map<AvmMatrix, number>;

  constructor(root: AvmMatrix) {
    const matrices = matricesOf(root);
    this.tagged = new Map(matrices.map((matrix) => [matrix.tag, matrix]));
    const blocks = matrices.filter((matrix) => matrix === root || SIGN_TYPES.includes(matrix.type ?? ""));
    this.numbers = new Map(blocks.map((matrix, i) => [matrix, i + 1]));
  }

  draw(): string {
    let text = "";
    for (const [matrix, number] of this.numbers)
      text += `${beside([`#${number} `], this.matrix(matrix, [])).join("\n")}\n\n`;
    return text;
  }

  private value(avm: Avm, within: readonly AvmMatrix[]): string[] {
    if (typeof avm === "string") return [avm];
    if (Array.isArray(avm))
      return beside(["⟨"], ...avm.flatMap((item, i) => [[i > 0 ? ", " : ""], this.value(item, within)]), ["⟩"]);
    const matrix = isMatrix(avm) ? avm : (this.tagged.get(avm.ref) ?? { features: {} });
    if (within.includes(matrix) && !this.numbers.has(matrix)) this.numbers.set(matrix, this.numbers.size + 1);
    const number = this.numbers.get(matrix);
    return number === undefined ? this.matrix(matrix, within) : [`#${number}${this.gloss(matrix)}`];
  }

  /** Empty lists and matrices are left out. */
  private matrix(matrix: AvmMatrix, within: readonly AvmMatrix[]): string[] {
    const rows = Object.entries(matrix.features)
      .filter(([name]) => !UNDRAWN.includes(name))
      .map(([name, avm]) => ({ name, lines: this.value(avm, [...within, matrix]) }))
      .filter(({ lines }) => lines[0] !== "⟨⟩" && lines[0] !== "[]");
    if (rows.length === 0 && matrix.type !== undefined) return [matrix.type];
    const width = widthOf(rows.map(({ name }) => name)) + 2;
    const lines = rows.flatMap(({ name, lines: value }) => beside([name.padEnd(width)], value));
    return bracket(matrix.type === undefined ? lines : [matrix.type, ...lines]);
  }

  /** A sign's head word, to read a pointer by. */
  private gloss(sign: AvmMatrix): string {
    let head: AvmMatrix | undefined = sign;
    for (const seen = new Set<AvmMatrix>(); head && "RULE_HEAD" in head.features && !seen.has(head);) {
      seen.add(head);
      const next: Avm = head.features.RULE_HEAD;
      head = isMatrix(next) ? next : typeof next === "object" && "ref" in next ? this.tagged.get(next.ref) : undefined;
    }
    const phon = head?.features.PHON;
    return typeof phon === "string" ? ` ${phon}` : "";
  }
}

export function drawAvm(avm: Avm): string {
  return new AvmDrawing(isMatrix(avm) ? avm : { features: { VALUE: avm } }).draw();
}
