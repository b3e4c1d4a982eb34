/** Reads a fuzzer's bytes as edits to the numbers of a valid value, so that most attempts get past the first checks. */

const EDGES = [-1, 0, 1, 2, 3, 15, 16, 127, 255, 256, 1024, 1025, 65536, 2 ** 31 - 1, -(2 ** 31), 1e38, -Infinity, NaN];
const EDIT_BYTES = 6;
/** Large values of these are valid, and only take long. */
const SLOW = ["epochs", "bits"];

function placesIn(holder, places = []) {
  for (const [key, value] of Object.entries(holder)) {
    if (SLOW.includes(key)) continue;
    if (typeof value === "number" || typeof value === "boolean" || ArrayBuffer.isView(value))
      places.push([holder, key]);
    else if (value && typeof value === "object") placesIn(value, places);
  }
  return places;
}

const changed = (old, how, byte) =>
  [EDGES[byte % EDGES.length], old + 1, old - 1, byte, old ^ (1 << (byte % 32))][how % 5];

export function mutated(original, bytes) {
  const copy = structuredClone(original);
  const places = placesIn(copy);
  for (let at = 0; at + EDIT_BYTES <= bytes.length && places.length > 0; at += EDIT_BYTES) {
    const [holder, key] = places[bytes.readUInt16LE(at) % places.length];
    const [value, index, how, byte] = [holder[key], bytes.readUInt16LE(at + 2), bytes[at + 4], bytes[at + 5]];
    if (typeof value === "boolean") holder[key] = !value;
    else if (typeof value === "number") holder[key] = changed(value, how, byte);
    else if (how >= 248) holder[key] = value.slice(0, index % (value.length + 1));
    else if (how >= 232) value.fill(changed(0, how, byte));
    else value[index % value.length] = changed(value[index % value.length], how, byte);
  }
  return copy;
}
