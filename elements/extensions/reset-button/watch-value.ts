import type { TextControl } from '../../parts/text-control.js';

interface Watch {
  listeners: Set<() => void>;
  restore: () => void;
}

const watches = new WeakMap<TextControl, Watch>();

/** Calls `listener` when a control's text may have changed, whoever changed it, until `signal` aborts. */
export function watchValue(control: TextControl, listener: () => void, signal: AbortSignal): void {
  control.addEventListener('input', listener, { signal });
  // A form resets its controls after this event.
  const onReset = ({ target }: Event): void => {
    if (target === control.form) setTimeout(() => signal.aborted || listener());
  };
  control.getRootNode().addEventListener('reset', onReset, { signal, capture: true });

  const watch = watches.get(control) ?? intercept(control);
  watch.listeners.add(listener);
  signal.addEventListener('abort', () => {
    watch.listeners.delete(listener);
    if (!watch.listeners.size) watch.restore();
  });
}

/** An assignment fires no event. React and Liitin's own fields have an accessor here too, so ours calls theirs. */
function intercept(control: TextControl): Watch {
  const own = Object.getOwnPropertyDescriptor(control, 'value');
  const beneath = Object.create(
    Object.getPrototypeOf(control) as object,
    own ? { value: own } : {},
  ) as object;
  const listeners = new Set<() => void>();
  const set = (text: string): void => {
    Reflect.set(beneath, 'value', text, control);
    for (const listener of listeners) listener();
  };
  const get = (): unknown => Reflect.get(beneath, 'value', control);
  Object.defineProperty(control, 'value', { configurable: true, get, set });

  const restore = (): void => {
    watches.delete(control);
    // Whoever has come after us still calls ours.
    if (Object.getOwnPropertyDescriptor(control, 'value')?.set !== set) return;
    if (own) Object.defineProperty(control, 'value', own);
    else Reflect.deleteProperty(control, 'value');
  };
  const watch = { listeners, restore };
  watches.set(control, watch);
  return watch;
}
