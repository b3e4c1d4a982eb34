/** Lets in only as much work as the limits allow, and stops it when its time is up or its client has gone. */
import { setMaxListeners } from "node:events";
import type { FastifyReply, FastifyRequest, onRequestHookHandler } from "fastify";
import { whenFinished } from "./connection.js";
import { HttpError } from "./errors.js";
import type { Limits } from "./settings.js";

const CHARACTERS_PER_PLACE = 10_000;

export interface Ticket {
  signal: AbortSignal;
  /** Restarts the request's timeout. */
  renew(): void;
}

interface AdmittedRequest extends Ticket {
  places: number;
  isWorking: boolean;
}

const queueFull = (): HttpError => new HttpError(429, "the queue is full. Try again shortly.");
const CLIENT_GONE = new HttpError(499, "the client has gone.");

export class Admission {
  /** All requests together hold `places` in the queue. Those that take several hold `largePlaces` of them. */
  places = 0;
  private largePlaces = 0;
  private readonly entries = new WeakMap<FastifyRequest, AdmittedRequest>();

  constructor(private readonly limits: Limits) {}

  /** Gives a request its first place, before its body is read. */
  readonly admit: onRequestHookHandler = (request, reply, done) => {
    if (this.places >= this.limits.maxQueue) {
      done(queueFull());
      return;
    }
    this.places++;
    const controller = new AbortController();
    setMaxListeners(0, controller.signal);
    const timer = setTimeout(() => {
      this.expire(entry, controller, reply);
    }, this.limits.timeout);
    const entry: AdmittedRequest = {
      places: 1,
      isWorking: false,
      signal: controller.signal,
      renew: () => void timer.refresh(),
    };
    this.entries.set(request, entry);
    whenFinished(reply, () => {
      clearTimeout(timer);
      this.places -= entry.places;
      if (entry.places > 1) this.largePlaces -= entry.places;
      // Some of a request's texts may still be under way after an error, and must be stopped too.
      if (!reply.raw.writableFinished || reply.statusCode !== 200) controller.abort(CLIENT_GONE);
      // An entry refers to its request, so without this only a full garbage collection would free the two.
      else this.entries.delete(request);
    });
    done();
  };

  private expire(entry: AdmittedRequest, controller: AbortController, reply: FastifyReply): void {
    const { timeout } = this.limits;
    // This is the second timeout, so the client is not reading the answer to the first.
    if (controller.signal.aborted) reply.request.raw.socket.destroy();
    else if (!entry.isWorking && !reply.raw.headersSent)
      reply.send(new HttpError(408, `the body did not arrive within ${timeout} ms.`));
    controller.abort(new HttpError(504, `the work was not done within ${timeout} ms. Send less at once.`));
    entry.renew();
  }

  /** Gives a request its other places. Large ones together get half of the queue, so that small ones still find room. */
  start(request: FastifyRequest, characters: number): Ticket {
    const entry = this.entries.get(request);
    if (!entry) throw new Error("the route does not admit its requests");
    entry.signal.throwIfAborted();
    const half = this.limits.maxQueue >> 1;
    const places = Math.min(half, Math.ceil(characters / CHARACTERS_PER_PLACE));
    if (places > 1) {
      if (this.largePlaces + places > half || this.places + places - 1 > this.limits.maxQueue) throw queueFull();
      this.largePlaces += places;
      this.places += places - 1;
      entry.places = places;
    }
    entry.isWorking = true;
    return entry;
  }
}
