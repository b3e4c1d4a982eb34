/**
 * A sentence's blocks as one run of numbers, in the order of their JSON. `END` closes each list of ids or of blocks:
 *
 *     standard block    Shape.standard  full…                      empty…  category  derived  dependents…  extras
 *     junction          Shape.junction  conjuncts…  conjunctions…  empty…  category  derived  dependents…  extras
 */
import type { ByteWriter } from "@hondo/collections";
import { PackedLayer, type Block } from "@hondo/sentence";
import { CATEGORY_NAMES } from "./classified-words.js";

export const END = 0;
export const Shape = { standard: 1, junction: 2 } as const;

/** Few blocks have these fields, so they stay objects. A block gives their place in a list, or `NO_EXTRAS`. */
export type Extras = Pick<Block, "wordJunctions" | "fullTransferrers">;
export const NO_EXTRAS = -1;

const CATEGORY_JSON = CATEGORY_NAMES.map((name) => `],"category":"${name}"`);
const DERIVED_JSON = CATEGORY_NAMES.map((name) => `,"derived":"${name}","dependents":[`);

export class PackedBlocks extends PackedLayer<Block> {
  /** The place of the next number to read. */
  private at = 0;

  constructor(
    private readonly numbers: readonly number[],
    private readonly extras: readonly Extras[],
  ) {
    super();
  }

  unpack(): Block {
    this.at = 0;
    return this.readBlock();
  }

  writeJson(out: ByteWriter): void {
    this.at = 0;
    this.writeBlock(out);
  }

  private read(): number {
    return this.numbers[this.at++];
  }

  private readIds(): number[] {
    const start = this.at;
    while (this.numbers[this.at] !== END) this.at++;
    return this.numbers.slice(start, this.at++);
  }

  private readBlocks(): Block[] {
    const blocks: Block[] = [];
    while (this.numbers[this.at] !== END) blocks.push(this.readBlock());
    this.at++;
    return blocks;
  }

  private readBlock(): Block {
    const conjuncts = this.read() === Shape.junction ? this.readBlocks() : undefined;
    const ids = this.readIds();
    const empty = this.readIds();
    const category = CATEGORY_NAMES[this.read()];
    const derived = CATEGORY_NAMES[this.read()];
    const dependents = this.readBlocks();
    const block: Block = conjuncts
      ? { conjuncts, conjunctions: ids, empty, category, derived, dependents }
      : { full: ids, empty, category, derived, dependents };
    const extras = this.read();
    return extras === NO_EXTRAS ? block : Object.assign(block, this.extras[extras]);
  }

  private writeIds(out: ByteWriter): void {
    for (let id = this.read(); id !== END;) {
      out.integer(id);
      id = this.read();
      if (id !== END) out.text(",");
    }
  }

  private writeBlocks(out: ByteWriter): void {
    while (this.numbers[this.at] !== END) {
      this.writeBlock(out);
      if (this.numbers[this.at] !== END) out.text(",");
    }
    this.at++;
  }

  private writeBlock(out: ByteWriter): void {
    if (this.read() === Shape.standard) out.text('{"full":[');
    else {
      this.writeBlocks(out.text('{"conjuncts":['));
      out.text('],"conjunctions":[');
    }
    this.writeIds(out);
    this.writeIds(out.text('],"empty":['));
    out.text(CATEGORY_JSON[this.read()]);
    this.writeBlocks(out.text(DERIVED_JSON[this.read()]));
    const extras = this.read();
    out.text(extras === NO_EXTRAS ? "]}" : `],${JSON.stringify(this.extras[extras]).slice(1)}`);
  }
}
