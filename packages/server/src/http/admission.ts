/** Lets in only as much work as the limits allow, and stops it when its time is up or its client has gone. */
import { setMaxListeners } from "node:events";
import type { FastifyReply, FastifyRequest, onRequestHookHandler } from "fastify";
import { whenOver } from "./connection.js";
import { Refusal } from "./refusal.js";
import type { Limits } from "./settings.js";

const CHARACTERS_IN_PLACE = 10_000;

export interface Ticket {
  signal: AbortSignal;
  /** Starts the time anew. */
  renew(): void;
}

interface Entry extends Ticket {
  places: number;
  isWorking: boolean;
}

const full = (): Refusal => new Refusal(429, "the queue is full. Try again shortly.");
const GONE = new Refusal(499, "the client has gone.");

export class Admission {
  /** Of all requests, and of those that take several. */
  places = 0;
  private largePlaces = 0;
  private readonly entries = new WeakMap<FastifyRequest, Entry>();

  constructor(private readonly limits: Limits) {}

  /** Gives a request its first place, before its body is read. */
  readonly admit: onRequestHookHandler = (request, reply, done) => {
    if (this.places >= this.limits.maxQueue) {
      done(full());
      return;
    }
    this.places++;
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const timer = setTimeout(() => {
      this.expire(entry, controller, reply);
    }, this.limits.timeout);
    const entry: Entry = { places: 1, isWorking: false, signal: controller.signal, renew: () => void timer.refresh() };
    this.entries.set(request, entry);
    whenOver(reply, () => {
      clearTimeout(timer);
      this.places -= entry.places;
      if (entry.places > 1) this.largePlaces -= entry.places;
      // After a refusal too, some of a request's texts may be under way.
      if (!reply.raw.writableFinished || reply.statusCode !== 200) controller.abort(GONE);
      // An entry leads back to its request, so only a full collection would free the two.
      else this.entries.delete(request);
    });
    done();
  };

  private expire(entry: Entry, controller: AbortController, reply: FastifyReply): void {
    const { timeout } = this.limits;
    // The answer has had its turn, and the client does not read it.
    if (controller.signal.aborted) reply.request.raw.socket.destroy();
    else if (!entry.isWorking && !reply.raw.headersSent)
      reply.send(new Refusal(408, `the body did not arrive within ${timeout} ms.`));
    controller.abort(new Refusal(504, `the work was not done within ${timeout} ms. Send less at once.`));
    entry.renew();
  }

  /** Gives it the rest. Large requests together get half of the queue, so that small ones still find room. */
  start(request: FastifyRequest, characters: number): Ticket {
    const entry = this.entries.get(request);
    if (!entry) throw new Error("the route does not admit its requests");
    entry.signal.throwIfAborted();
    const half = this.limits.maxQueue >> 1;
    const places = Math.min(half, Math.ceil(characters / CHARACTERS_IN_PLACE));
    if (places > 1) {
      if (this.largePlaces + places > half || this.places + places - 1 > this.limits.maxQueue) throw full();
      this.largePlaces += places;
      this.places += places - 1;
      entry.places = places;
    }
    entry.isWorking = true;
    return entry;
  }
}
