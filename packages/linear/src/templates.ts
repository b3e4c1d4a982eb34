/** Feature templates as tables. An atom is one number that is known of a decision, and a template joins up to four. */

/** A template has its own number, and then the places of its atoms. Place 0 pads it, so the atom there must stay 0. */
const TEMPLATE_WIDTH = 5;

/** The templates are numbered from `first`, away from 0. Stored models depend on those numbers. */
export function templateTable<Atom extends string>(
  places: Record<Atom, number>,
  first: number,
  templates: readonly (readonly NoInfer<Atom>[])[],
): Int32Array {
  const table = new Int32Array(TEMPLATE_WIDTH * templates.length);
  templates.forEach((atoms, i) => {
    table.set([first + Math.sign(first) * i, ...atoms.map((atom) => places[atom])], TEMPLATE_WIDTH * i);
  });
  return table;
}

/**
 * Writes each template's feature, `mix(mix(mix(mix(number, a), b), c), d)`, from `start` on, and gives their end. The
 * calls are written out, because the command lets V8 inline only one of them, and the loop then takes three times as long.
 */
export function writeFeatures(table: Int32Array, atoms: Int32Array, features: Int32Array, start: number): number {
  let end = start;
  for (let at = 0; at < table.length; at += TEMPLATE_WIDTH) {
    let value = table[at];
    value = (Math.imul(value ^ (value >>> 15), 0x2c1b3c6d) + atoms[table[at + 1]]) | 0;
    value = Math.imul(value ^ (value >>> 13), 0x297a2d39);
    value = (Math.imul(value ^ (value >>> 15), 0x2c1b3c6d) + atoms[table[at + 2]]) | 0;
    value = Math.imul(value ^ (value >>> 13), 0x297a2d39);
    value = (Math.imul(value ^ (value >>> 15), 0x2c1b3c6d) + atoms[table[at + 3]]) | 0;
    value = Math.imul(value ^ (value >>> 13), 0x297a2d39);
    value = (Math.imul(value ^ (value >>> 15), 0x2c1b3c6d) + atoms[table[at + 4]]) | 0;
    features[end++] = Math.imul(value ^ (value >>> 13), 0x297a2d39);
  }
  return end;
}
