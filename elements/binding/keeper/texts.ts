import type { RemoteNode } from '../../../shared/client/remote-node.js';
import { bindingOf } from '../bindable.js';
import { shownNow, type Component, type Place, type Places } from './places.js';

/** How many absent components have their texts kept. */
const REMEMBERED = 50;

interface Parked {
  readonly texts: [Place, string][];
  /** What the texts stood for, by key. None if they are in no key. */
  readonly values: [string, unknown][] | undefined;
}

/**
 * Keeps the text of inputs as it was typed, where the state does not: that of an input which is in no key, and the
 * spelling of a value. If "1." came back as "1", the next digit would make another number.
 */
export class Texts {
  readonly #places: Places;
  readonly #parked = new Map<Component, Parked>();
  /** The inner inputs that have been typed in, for each component's element. */
  readonly #typedIn = new WeakMap<Element, Map<HTMLInputElement, Place>>();

  constructor(places: Places) {
    this.#places = places;
    addEventListener('input', (event) => this.#note(event as InputEvent), true);
  }

  /** An element is about to forget its component's state. */
  leave(element: HTMLElement, node: RemoteNode): void {
    const typedIn = this.#typedIn.get(element);
    if (!typedIn || node.isExtension) return;
    this.#typedIn.delete(element);
    const parked = this.#parked;
    parked.set(this.#places.componentOf(element, node), {
      texts: [...typedIn].map(([input, place]) => [place, input.value]),
      values: node.editor && [...node.editor.drafts.keys()].map((key) => [key, Reflect.get(element, key)]),
    });
    if (parked.size > REMEMBERED) parked.delete(parked.keys().next().value!);
  }

  restore(): void {
    for (const [component, { texts, values }] of this.#parked) {
      const element = shownNow(component);
      if (!element) continue;
      this.#parked.delete(component);
      bindingOf(element)?.render();
      // Null stands for all text that is no value.
      const same =
        values?.length && values.every(([key, was]) => was != null && was === Reflect.get(element, key));
      for (const [place, text] of texts) {
        const input = this.#places.find(place) as HTMLInputElement | undefined;
        if (!input) continue;
        if (input.value !== text && (values ? same : input.value === '')) input.value = text;
        this.#add(input);
      }
    }
  }

  #note(event: InputEvent): void {
    if (event.inputType) this.#add(event.composedPath()[0] as HTMLInputElement);
  }

  #add(input: HTMLInputElement): void {
    const place = this.#places.of(input);
    if (!place?.path?.length) return;
    this.#typedIn.set(place.host, (this.#typedIn.get(place.host) ?? new Map()).set(input, place));
  }
}
