/** Listens to abort signals. */

/**
 * Lets any number of listeners share one subscription to each source, because Node warns past ten. The function that
 * this returns adds a listener, and gives back a function that removes it.
 */
export function sharedListener<Source extends object>(
  subscribe: (source: Source, notify: () => void) => unknown,
): (source: Source, listener: () => void) => () => void {
  const listenersOf = new WeakMap<Source, Set<() => void>>();
  return (source, listener) => {
    const listeners = listenersOf.get(source) ?? new Set<() => void>();
    if (!listenersOf.has(source)) subscribe(source, notifierOf(listeners));
    listenersOf.set(source, listeners.add(listener));
    return () => listeners.delete(listener);
  };
}

/** This is apart so that the subscription does not keep the first listener alive. */
const notifierOf = (listeners: Set<() => void>) => (): void => {
  for (const listener of listeners) listener();
};

const onAbort = sharedListener<AbortSignal>((signal, notify) => {
  signal.addEventListener("abort", notify);
});

/** Calls the listener at once if the signal has aborted already. Returns a function that stops listening. */
export function whenAborted(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) listener();
  return onAbort(signal, listener);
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
