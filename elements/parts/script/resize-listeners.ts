import type { ResizeListener } from './api.js';

/** One connector's resize listeners. */
export class ResizeListeners {
  readonly #observers = new Map<Element, Map<ResizeListener, ResizeObserver>>();

  add(element: Element, listener: ResizeListener): void {
    const observers = this.#observers.get(element) ?? new Map<ResizeListener, ResizeObserver>();
    if (observers.has(listener)) return;
    // A frame later: a listener that resizes the element inside the callback would raise a loop error.
    const observer: ResizeObserver = new ResizeObserver(() =>
      requestAnimationFrame(() => {
        if (this.#observers.get(element)?.get(listener) === observer) listener({ element });
      }),
    );
    observer.observe(element, { box: 'border-box' });
    this.#observers.set(element, observers.set(listener, observer));
  }

  remove(element: Element, listener: ResizeListener): void {
    const observers = this.#observers.get(element);
    observers?.get(listener)?.disconnect();
    observers?.delete(listener);
    if (!observers?.size) this.#observers.delete(element);
  }

  clear(): void {
    for (const [element, observers] of this.#observers)
      for (const listener of observers.keys()) this.remove(element, listener);
  }
}
