/** Feature hashing. Stored models depend on these exact functions. */

/** This is FNV-1a, over UTF-16 units. */
export function hash(text: string, start = 0, end = text.length): number {
  let value = 0x811c9dc5;
  for (let i = start; i < end; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return value;
}

export function mix(a: number, b: number): number {
  const value = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + b;
  return Math.imul(value ^ (value >>> 13), 0x297a2d39);
}

export function bucket(value: number, buckets: number): number {
  return (value >>> 8) % buckets;
}
