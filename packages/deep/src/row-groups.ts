/** Lists the rows that belong to each row, such as its dependents, in two arrays for a whole batch. */
import { NO_ROW } from "@hondo/sentence";

/** The group of `owner` lies in `rows`, in order, from `starts[owner]` up to `starts[owner + 1]`. */
export class RowGroups {
  readonly starts: Int32Array;
  readonly rows: Int32Array;

  /** A row whose owner is `NO_ROW` is in no group. */
  constructor(owners: Int32Array) {
    const starts = (this.starts = new Int32Array(owners.length + 1));
    for (let row = 1; row < owners.length; row++) if (owners[row] !== NO_ROW) starts[owners[row]]++;
    for (let row = 1; row < starts.length; row++) starts[row] += starts[row - 1];
    const rows = (this.rows = new Int32Array(starts[owners.length]));
    for (let row = owners.length - 1; row > 0; row--) if (owners[row] !== NO_ROW) rows[--starts[owners[row]]] = row;
  }

  sizeOf(owner: number): number {
    return this.starts[owner + 1] - this.starts[owner];
  }

  firstOf(owner: number): number {
    return this.sizeOf(owner) > 0 ? this.rows[this.starts[owner]] : NO_ROW;
  }

  some(owner: number, test: (row: number) => boolean): boolean {
    for (let i = this.starts[owner]; i < this.starts[owner + 1]; i++) if (test(this.rows[i])) return true;
    return false;
  }
}
