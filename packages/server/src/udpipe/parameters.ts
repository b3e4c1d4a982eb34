/** UDPipe's parameters, from a query, a URL-encoded body or a multipart one. Bytes that are not UTF-8 are refused. */
import { Busboy } from "@fastify/busboy";
import type { FastifyRequest } from "fastify";
import { HttpError } from "../http/errors.js";
import { utf8 } from "../http/requests.js";

type Pair = [name: string, value: Buffer];

export const FORM_TYPES = ["application/x-www-form-urlencoded", "multipart/form-data"];

const MAX_PARTS = 100;
const [PERCENT, PLUS, SPACE] = Buffer.from("%+ ");
/** Maps each byte to its value as a hexadecimal digit, or to NaN. */
const DIGITS = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));

/** Decodes to bytes, so that invalid UTF-8 can be refused. A stray `%` stays. */
function unescaped(text: string): Buffer {
  const bytes = Buffer.from(text, "latin1");
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === PERCENT ? 16 * DIGITS[bytes[at + 1]] + DIGITS[bytes[at + 2]] : NaN;
    bytes[length++] = Number.isNaN(escaped) ? (bytes[at] === PLUS ? SPACE : bytes[at]) : escaped;
    if (!Number.isNaN(escaped)) at += 2;
  }
  return bytes.subarray(0, length);
}

/** `encoded` has one character a byte. */
function pairsOf(encoded: string): Pair[] {
  return encoded.split("&", MAX_PARTS).map((pair) => {
    const [name] = pair.split("=", 1);
    return [unescaped(name).toString(), unescaped(pair.slice(name.length + 1))];
  });
}

function partsOf(body: Buffer, type: string): Promise<Pair[]> {
  // Each part is a stream, and so costs far more than its bytes.
  const boundary = /boundary="?([^";]+)/i.exec(type)?.[1] ?? "";
  if (body.toString("latin1").split(`--${boundary}`, MAX_PARTS + 3).length > MAX_PARTS + 2)
    throw new HttpError(400, `the multipart body has more than ${MAX_PARTS} parts.`);
  return new Promise<Pair[]>((resolve, reject) => {
    const parts: [string, Buffer[]][] = [];
    new Busboy({ headers: { "content-type": type }, isPartAFile: () => true })
      .on("file", (name, stream) => {
        const chunks: Buffer[] = [];
        parts.push([name, chunks]);
        stream.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", reject);
      })
      .on("finish", () => {
        resolve(parts.map(([name, chunks]) => [name, Buffer.concat(chunks)]));
      })
      .on("error", reject)
      .end(body);
  }).catch(() => Promise.reject(new HttpError(400, "the multipart body is malformed.")));
}

export async function parametersOf({ url, body, headers }: FastifyRequest): Promise<Partial<Record<string, string>>> {
  const type = headers["content-type"] ?? "";
  const inBody = !Buffer.isBuffer(body)
    ? []
    : /^multipart/i.test(type)
      ? await partsOf(body, type)
      : pairsOf(body.toString("latin1"));
  return Object.fromEntries(
    [...pairsOf(/\?(.*)/.exec(url)?.[1] ?? ""), ...inBody].map(([name, value]) => [name, utf8(value)]),
  );
}
