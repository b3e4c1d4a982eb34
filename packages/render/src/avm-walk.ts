/** Walks a feature structure for a drawing. Each sign is a block of its own, and others point to it by its number. */
import type { Avm, AvmMatrix } from "@hondo/sentence";

const SIGN_TYPES = ["word", "phrase"];
/** These features are left out, because they repeat LEFT and RIGHT, or PHON. */
const UNDRAWN = ["RULE_HEAD", "RULE_DEP", "WORDS"];

/** How to draw each kind of value. */
export interface Pen<T> {
  atom(text: string): T;
  list(items: T[]): T;
  /** `gloss` is the head word of the sign that it points to, or empty. */
  pointer(number: number, gloss: string): T;
  matrix(type: string | undefined, rows: [name: string, value: T][]): T;
  /** If a pen has this, a shared matrix that is no sign is drawn once, with its number, and pointed to after that. */
  shared?(number: number, value: T): T;
}

const isMatrix = (avm: Avm): avm is AvmMatrix => typeof avm === "object" && "features" in avm;

type Tagged = ReadonlyMap<number | undefined, AvmMatrix>;

const DAUGHTERS: Record<string, string> = { L: "LEFT", R: "RIGHT" };

function matrixOf(avm: Avm | undefined, tagged?: Tagged): AvmMatrix | undefined {
  return typeof avm !== "object" || Array.isArray(avm) ? undefined : isMatrix(avm) ? avm : tagged?.get(avm.ref);
}

/** Lists the matrices depth first, so that signs come in the tree's order. With `tagged`, references are followed. */
function matricesOf(root: Avm, tagged?: Tagged): AvmMatrix[] {
  const matrices = new Set<AvmMatrix>();
  const pending = [root];
  for (let avm = pending.pop(); avm !== undefined; avm = pending.pop()) {
    const matrix = matrixOf(avm, tagged);
    if (Array.isArray(avm)) pending.push(...avm.toReversed());
    if (!matrix || matrices.has(matrix)) continue;
    matrices.add(matrix);
    pending.push(...Object.values(matrix.features).toReversed());
  }
  return [...matrices];
}

class Walk<T> {
  private readonly tagged: Tagged;
  /** The blocks are the signs, and then any matrix that is found to hold itself. */
  private readonly blocks: AvmMatrix[];
  private readonly numbers: Map<AvmMatrix, number>;

  constructor(
    whole: AvmMatrix,
    private readonly pen: Pen<T>,
    route: string,
  ) {
    this.tagged = new Map(matricesOf(whole).map((matrix) => [matrix.tag, matrix]));
    const root = Array.from(route).reduce<AvmMatrix | undefined>(
      (sign, step) => matrixOf(sign?.features[DAUGHTERS[step]], this.tagged),
      whole,
    );
    if (!root) throw new RangeError(`the sign has no daughter at "${route}".`);
    const matrices = matricesOf(root, root === whole ? undefined : this.tagged);
    this.blocks = matrices.filter((matrix) => matrix === root || SIGN_TYPES.includes(matrix.type ?? ""));
    this.numbers = new Map(this.blocks.map((matrix, i) => [matrix, i + 1]));
  }

  draw(): [number: number, block: T][] {
    const drawn: [number, T][] = [];
    for (const block of this.blocks)
      drawn.push([this.numbers.get(block) ?? 0, this.matrix(block, []) ?? this.pen.matrix(undefined, [])]);
    return drawn;
  }

  private number(matrix: AvmMatrix): number {
    return this.numbers.set(matrix, this.numbers.size + 1).size;
  }

  /** Gives undefined for an empty list or matrix, which is left out. */
  private value(avm: Avm, within: readonly AvmMatrix[]): T | undefined {
    const { pen } = this;
    if (typeof avm === "string") return pen.atom(avm);
    if (Array.isArray(avm))
      return avm.length > 0
        ? pen.list(avm.map((item) => this.value(item, within) ?? pen.matrix(undefined, [])))
        : undefined;
    const matrix = isMatrix(avm) ? avm : (this.tagged.get(avm.ref) ?? { features: {} });
    if (within.includes(matrix) && !this.numbers.has(matrix)) {
      this.number(matrix);
      this.blocks.push(matrix);
    }
    const known = this.numbers.get(matrix);
    if (known !== undefined) return pen.pointer(known, this.gloss(matrix));
    const drawn = this.matrix(matrix, within);
    if (!pen.shared || drawn === undefined || matrix.tag === undefined || this.numbers.has(matrix)) return drawn;
    return pen.shared(this.number(matrix), drawn);
  }

  private matrix(matrix: AvmMatrix, within: readonly AvmMatrix[]): T | undefined {
    const rows = Object.entries(matrix.features).flatMap(([name, avm]): [string, T][] => {
      const value = UNDRAWN.includes(name) ? undefined : this.value(avm, [...within, matrix]);
      return value === undefined ? [] : [[name, value]];
    });
    if (rows.length > 0) return this.pen.matrix(matrix.type, rows);
    return matrix.type === undefined ? undefined : this.pen.atom(matrix.type);
  }

  private gloss(sign: AvmMatrix): string {
    let head: AvmMatrix | undefined = sign;
    for (const seen = new Set<AvmMatrix>(); head && "RULE_HEAD" in head.features && !seen.has(head);) {
      seen.add(head);
      head = matrixOf(head.features.RULE_HEAD, this.tagged);
    }
    const phon = head?.features.PHON;
    return typeof phon === "string" ? phon : "";
  }
}

/** `route` leads to the daughter that is to be drawn, with L and R for its steps. */
export function walkAvm<T>(avm: Avm, pen: Pen<T>, route = ""): [number: number, block: T][] {
  return new Walk(isMatrix(avm) ? avm : { features: { VALUE: avm } }, pen, route).draw();
}
