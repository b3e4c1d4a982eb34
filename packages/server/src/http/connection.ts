/** Tells when an answer has left, and ends a refused request without breaking its connection. */
import type { Socket } from "node:net";
import { Readable } from "node:stream";
import { sharedListener } from "@hondo/pipeline/host";
import type { FastifyReply } from "fastify";

/** How long a refused client may pause in sending the rest of its body. */
const LINGER_MS = 2000;

const onClose = sharedListener<Socket>((socket, notify) => socket.once("close", notify));

/**
 * Calls back once, when the answer has left or never will. A pipelined answer that still waits for its turn gets no
 * event of its own when the client goes.
 */
export function whenFinished({ raw, request }: FastifyReply, callback: () => void): void {
  const { socket } = request.raw;
  let isFinished = false;
  const forget = onClose(socket, end);
  function end(): void {
    if (isFinished) return;
    isFinished = true;
    forget();
    callback();
  }
  raw.once("close", end);
  if (socket.destroyed) queueMicrotask(end);
}

/**
 * Sends an error at once, but ends it only when the client has sent the rest of its body, which is thrown away. Most
 * clients read nothing before that, and would meet a broken pipe in place of the message.
 */
export function sendAndLinger(reply: FastifyReply, text: string, timeout: number): FastifyReply {
  const { raw: body, headers } = reply.request;
  const hasBody = headers["transfer-encoding"] !== undefined || Number(headers["content-length"]) > 0;
  // An injected request has no `complete`, and no connection to break.
  if (!hasBody || (body.complete as boolean | undefined) !== false) return reply.send(text);
  const answer = new Readable({ read: () => undefined });
  const timers = [LINGER_MS, timeout].map((ms) => setTimeout(() => body.socket.destroy(), ms));
  whenFinished(reply, () => {
    timers.forEach(clearTimeout);
  });
  body
    .on("data", () => timers[0].refresh())
    .once("end", () => answer.push(null))
    .resume();
  answer.push(text);
  return reply.header("content-length", Buffer.byteLength(text)).send(answer);
}
