type Listener = Parameters<EventTarget['addEventListener']>[1];

/** A signal for the application's code that follows `source`. Node.js ends the process if a plain one's listener fails. */
export function guardedSignal(source: AbortSignal, report: (error: unknown) => void): AbortSignal {
  const controller = new AbortController();
  const { signal } = controller;
  const [add, remove] = [signal.addEventListener.bind(signal), signal.removeEventListener.bind(signal)];
  const guards = new WeakMap<object, Listener>();
  const guardOf = (listener: Listener): Listener => {
    if (Object(listener) !== listener) return listener;
    if (!guards.has(listener)) {
      const call = (event: Event): unknown =>
        typeof listener === 'function' ? listener.call(signal, event) : listener.handleEvent(event);
      guards.set(listener, (event) => void new Promise((resolve) => resolve(call(event))).catch(report));
    }
    return guards.get(listener)!;
  };
  // `onabort` comes this way too.
  const methods: Pick<EventTarget, 'addEventListener' | 'removeEventListener'> = {
    addEventListener: (type, listener, options) => add(type, guardOf(listener), options),
    removeEventListener: (type, listener, options) => remove(type, guardOf(listener), options),
  };
  for (const [name, value] of Object.entries(methods))
    Object.defineProperty(signal, name, { value, writable: true, configurable: true });

  if (source.aborted) controller.abort(source.reason);
  else source.addEventListener('abort', () => controller.abort(source.reason), { once: true });
  return signal;
}
