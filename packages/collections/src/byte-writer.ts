/** Writes text as UTF-8 into a buffer that grows. Output that is made of many short pieces need never be a string. */

const UTF8 = new TextEncoder();
/** The built-in encoder is quicker than a loop for a text that is longer than this. */
const LONGEST_BY_LOOP = 48;
const CODE = { space: 0x20, quote: 0x22, zero: 0x30, backslash: 0x5c, firstSurrogate: 0xd800 } as const;

/** V8 has many kinds of string. A loop that meets them all looks `text.charCodeAt` up slowly, for each character. */
const codeAt = (text: string, i: number): number => String.prototype.charCodeAt.call(text, i);

export class ByteWriter {
  length = 0;
  private buffer = new Uint8Array(1 << 14);

  /** The bytes so far. They stay valid only until the next write. */
  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  text(text: string): this {
    const count = text.length;
    const buffer = this.withRoom(3 * count);
    let at = this.length;
    let i = 0;
    if (count <= LONGEST_BY_LOOP) {
      for (; i < count; i++) {
        const code = codeAt(text, i);
        if (code < 0x80) buffer[at++] = code;
        else if (code >= 0x800) break;
        else {
          buffer[at++] = 0xc0 | (code >> 6);
          buffer[at++] = 0x80 | (code & 0x3f);
        }
      }
    }
    this.length = i === count ? at : at + UTF8.encodeInto(text.slice(i), buffer.subarray(at)).written;
    return this;
  }

  /** Writes what `JSON.stringify` makes of a string. */
  quoted(text: string): this {
    const count = text.length;
    if (count > LONGEST_BY_LOOP) return this.text(JSON.stringify(text));
    for (let i = 0; i < count; i++) {
      const code = codeAt(text, i);
      if (code < CODE.space || code === CODE.quote || code === CODE.backslash || code >= CODE.firstSurrogate)
        return this.text(JSON.stringify(text));
    }
    this.withRoom(3 * count + 2)[this.length++] = CODE.quote;
    this.text(text).buffer[this.length++] = CODE.quote;
    return this;
  }

  /** Writes a whole number that is not negative. */
  integer(value: number): this {
    if (value >= 1e9) return this.text(String(value));
    const buffer = this.withRoom(9);
    let end = this.length + 1;
    for (let limit = 10; limit <= value; limit *= 10) end++;
    for (let at = end - 1, rest = value | 0; at >= this.length; at--) {
      const tens = (rest / 10) | 0;
      buffer[at] = CODE.zero + rest - 10 * tens;
      rest = tens;
    }
    this.length = end;
    return this;
  }

  private withRoom(count: number): Uint8Array {
    return this.length + count <= this.buffer.length ? this.buffer : this.grow(count);
  }

  private grow(count: number): Uint8Array {
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.bytes);
    return (this.buffer = larger);
  }
}
