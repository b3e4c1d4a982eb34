/** Listens to abort signals with one listener each. Hundreds of texts may share a signal, and Node warns past ten. */

const listeners = new WeakMap<AbortSignal, Set<() => void>>();

function listenersOf(signal: AbortSignal): Set<() => void> {
  const known = listeners.get(signal);
  if (known) return known;
  const own = new Set<() => void>();
  listeners.set(signal, own);
  signal.addEventListener("abort", () => {
    for (const listener of own) listener();
  });
  return own;
}

/** Calls the listener at once if the signal has aborted already. Returns a function that stops listening. */
export function whenAborted(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) listener();
  const own = listenersOf(signal).add(listener);
  return () => own.delete(listener);
}

/** Rejects as soon as the signal aborts. */
export function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  return new Promise((resolve, reject) => {
    const forget = whenAborted(signal, () => {
      reject(signal.reason as Error);
    });
    promise.then(resolve, reject).finally(forget);
  });
}
