/** Carries calls between a page and its worker, in both directions, with their errors and their abort signals. */
import { deserialiseError, serialiseError, type SerialisedError } from "../running/serialised-errors.js";

/** The functions that one side lets the other call. */
export type Handlers<Names> = { [Name in keyof Names]: (given: never, signal: AbortSignal | undefined) => unknown };

export type Message =
  | { call: number; method: string; given: unknown; mayAbort: boolean }
  | { abort: number }
  | { answer: number; value?: unknown; failure?: SerialisedError };

export class Link<Remote extends Handlers<Remote>> {
  private readonly waiting = new Map<number, PendingCall>();
  private readonly serving = new Map<number, AbortController>();
  private calls = 0;
  private closedBy?: Error;

  constructor(
    private readonly send: (message: Message) => void,
    private readonly handlers: object = {},
  ) {}

  /** Rejects as soon as the signal aborts, and the other side's signal then aborts too. */
  call<Name extends keyof Remote & string>(
    method: Name,
    given: Parameters<Remote[Name]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Remote[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.closedBy) throw this.closedBy;
      signal?.throwIfAborted();
      const call = ++this.calls;
      this.send({ call, method, given, mayAbort: signal !== undefined });
      const abort = (): void => {
        this.settle(call)?.reject(signal?.reason);
        this.send({ abort: call });
      };
      signal?.addEventListener("abort", abort);
      const release = (): void => signal?.removeEventListener("abort", abort);
      this.waiting.set(call, { resolve: resolve as (value: unknown) => void, reject, release });
    });
  }

  receive(message: Message): void {
    if ("call" in message) void this.serve(message.call, message.method, message.given, message.mayAbort);
    else if ("abort" in message) this.serving.get(message.abort)?.abort();
    else if (message.failure) this.settle(message.answer)?.reject(deserialiseError(message.failure));
    else this.settle(message.answer)?.resolve(message.value);
  }

  /** The other side is gone, so every call fails, now and later. */
  fail(error: Error): void {
    this.closedBy ??= error;
    for (const call of [...this.waiting.keys()]) this.settle(call)?.reject(this.closedBy);
  }

  private settle(call: number): PendingCall | undefined {
    const pending = this.waiting.get(call);
    this.waiting.delete(call);
    pending?.release();
    return pending;
  }

  private async serve(call: number, method: string, given: unknown, mayAbort: boolean): Promise<void> {
    const controller = mayAbort ? new AbortController() : undefined;
    if (controller) this.serving.set(call, controller);
    try {
      const handlers = this.handlers as Record<string, (given: unknown, signal?: AbortSignal) => unknown>;
      this.send({ answer: call, value: await handlers[method](given, controller?.signal) });
    } catch (error) {
      this.send({ answer: call, failure: serialiseError(error) });
    } finally {
      this.serving.delete(call);
    }
  }
}

interface PendingCall {
  resolve: (value: unknown) => void;
  reject: (reason: unknown) => void;
  release: () => void;
}
