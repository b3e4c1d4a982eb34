/** Linked lists of numbers in typed arrays. Each owner has one list, and an item is in at most one. */

/** Items count from 1, so this ends a list. */
export const NONE = 0;

export class Lists {
  /** These are by owner. */
  readonly first: Int32Array;
  readonly last: Int32Array;
  /** These are by item. */
  readonly next: Int32Array;
  private readonly previous: Int32Array;

  /** Owners and items are below `size`. `ownerOf` notes where each item was last added, and may serve several `Lists`. */
  constructor(
    size: number,
    private readonly ownerOf: Int32Array = new Int32Array(size),
  ) {
    this.first = new Int32Array(size);
    this.last = new Int32Array(size);
    this.next = new Int32Array(size);
    this.previous = new Int32Array(size);
  }

  clear(owner: number): void {
    this.first[owner] = this.last[owner] = NONE;
  }

  hasOne(owner: number): boolean {
    return this.first[owner] !== NONE && this.first[owner] === this.last[owner];
  }

  add(owner: number, item: number): void {
    const last = this.last[owner];
    if (last === NONE) this.first[owner] = item;
    else this.next[last] = item;
    this.last[owner] = item;
    this.previous[item] = last;
    this.next[item] = NONE;
    this.ownerOf[item] = owner;
  }

  /** The item keeps its `next`, so a loop over the list can go on from it. */
  remove(owner: number, item: number): void {
    const previous = this.previous[item];
    const next = this.next[item];
    if (previous === NONE) this.first[owner] = next;
    else this.next[previous] = next;
    if (next === NONE) this.last[owner] = previous;
    else this.previous[next] = previous;
  }

  /** Moves all the items of `owner` to the end of the list of `heir`, here or in other lists. */
  move(owner: number, heir: number, lists: Lists = this): void {
    for (let item = this.first[owner]; item !== NONE; item = this.first[owner]) {
      this.remove(owner, item);
      lists.add(heir, item);
    }
  }

  itemsOf(owner: number): number[] {
    const items: number[] = [];
    for (let item = this.first[owner]; item !== NONE; item = this.next[item]) items.push(item);
    return items;
  }

  /** Gives every bit that `bits` has for any item of the list. */
  union(owner: number, bits: Int32Array): number {
    let union = 0;
    for (let item = this.first[owner]; item !== NONE; item = this.next[item]) union |= bits[item];
    return union;
  }

  /** Sorts by the items' keys, or else by the items themselves. Most lists are in order already. */
  sort(owner: number, keys?: Int32Array): void {
    let highest = 0;
    for (let item = this.first[owner]; item !== NONE; item = this.next[item]) {
      const key = keys ? keys[item] : item;
      if (key < highest) {
        this.reorder(owner, keys);
        return;
      }
      highest = key;
    }
  }

  private reorder(owner: number, keys?: Int32Array): void {
    const items = this.itemsOf(owner).sort((a, b) => (keys ? keys[a] - keys[b] : a - b));
    this.clear(owner);
    for (const item of items) this.add(owner, item);
  }
}
