/** Stands in a browser's bundle for `node:crypto`, `node:stream`, `node:zlib` and `iconv-lite`, as far as parsing needs them. */
import { DataError } from "@hondo/io";
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";

export { gunzipSync } from "fflate";

interface Hash {
  update(data: string | Uint8Array): Hash;
  digest(): string;
}

export function createHash(): Hash {
  const hash = sha256.create();
  return {
    update(data) {
      hash.update(typeof data === "string" ? utf8ToBytes(data) : data);
      return this;
    },
    digest: () => bytesToHex(hash.digest()),
  };
}

const refusal = (reason: string) => (): never => {
  throw new DataError(reason);
};

export const createGunzip = refusal("this is gzip. In a browser, unpack it first with a DecompressionStream.");
export const pipeline = createGunzip;

const notUtf8 = refusal("the bytes are not UTF-8. In a browser, make text of them first with a TextDecoder.");
export default { encodingExists: notUtf8 };
