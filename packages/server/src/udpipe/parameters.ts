/** UDPipe's parameters, from a query, a URL-encoded body or a multipart one. Bytes that are not UTF-8 are refused. */
import { parse } from "node:querystring";
import { Busboy } from "@fastify/busboy";
import type { FastifyRequest } from "fastify";
import { Refusal } from "../http/refusal.js";
import { utf8 } from "../http/requests.js";

type Pair = [name: string, value: Buffer];

export const FORM_TYPES = ["application/x-www-form-urlencoded", "multipart/form-data"];

/** `encoded` has one character a byte. */
function pairsOf(encoded: string): Pair[] {
  const decodeURIComponent = (text: string): string =>
    text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Object.entries(parse(encoded, "&", "=", { decodeURIComponent })).map(([name, value = ""]) => [
    name,
    Buffer.from([value].flat().at(-1) ?? "", "latin1"),
  ]);
}

function partsOf(body: Buffer, type: string): Promise<Pair[]> {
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
  }).catch(() => Promise.reject(new Refusal(400, "the multipart body is malformed.")));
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
