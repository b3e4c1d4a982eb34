/** Tells a client of warnings in the headers, since most formats of an answer have no place for them. */
import type { Warning } from "@hondo/pipeline";
import type { FastifyReply } from "fastify";

export const WARNING_HEADERS = { list: "hondo-warnings", count: "hondo-warning-count" };

/** Proxies commonly allow 4 KB for all the headers of an answer. */
const MAX_HEADER_CHARACTERS = 2000;

/** In a request of several texts, `id` is the number of the text, as its sentences or facts have it. */
export type AnswerWarning = Warning & { id?: number };

const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The list has as many warnings as fit. Repeats of a message come last, so that they crowd out no other. */
export function addWarnings(reply: FastifyReply, warnings: readonly AnswerWarning[]): void {
  if (warnings.length === 0) return;
  const firsts = new Map<string, AnswerWarning>();
  for (const warning of warnings) if (!firsts.has(warning.message)) firsts.set(warning.message, warning);
  const listed: string[] = [];
  let length = 0;
  for (const warning of new Set([...firsts.values(), ...warnings])) {
    const json = asciiJson(warning);
    length += json.length + 1;
    if (length > MAX_HEADER_CHARACTERS) break;
    listed.push(json);
  }
  reply.header(WARNING_HEADERS.list, `[${listed.join()}]`).header(WARNING_HEADERS.count, warnings.length);
}
