import type { RemoteNode } from '../../../shared/client/remote-node.js';
import type { Request } from '../../../shared/client/requests.js';
import type { LiitinError } from '../../../shared/values/error.js';
import { dispatchError } from '../../page/report.js';
import { bindingOf } from '../bindable.js';
import { Absentees } from './absentees.js';
import { isAway, lineage, shownNow, type Component, type Places } from './places.js';

/** How long a field may stay away before the page is told that the server has refused its input. */
const RETURN_MS = 2000;
/** How many absent components have their input kept. */
const REMEMBERED = 50;

/** The input that a component had when it went. */
interface Parked {
  readonly node: RemoteNode;
  /** Stands for the UI that it was in. */
  readonly siblings: unknown;
  /** The server's value of each key, as last known. */
  readonly known: Map<string, unknown>;
  readonly refusals: Map<LiitinError, () => void>;
  /** Whether it went with its dialog, which may open next for another record. */
  readonly isOver: boolean;
}

/**
 * Keeps what the person has entered in a component that the server hides or removes, and so refuses edits to. If
 * it comes back with the value that the server last took, the rest is sent again.
 */
export class Input {
  readonly #places: Places;
  readonly #absentees = new Absentees();
  readonly #parked = new Map<Component, Parked>();
  /** The dialog that each component was in when the person entered something. */
  readonly #dialogs = new WeakMap<Component, Node | undefined>();
  /** The edits that each node has had on their way, since it last had none. */
  readonly #sent = new WeakMap<RemoteNode, Set<Request>>();

  constructor(places: Places) {
    this.#places = places;
    addEventListener(
      'input',
      (event) => {
        const place = places.of(event.composedPath()[0] as Element);
        if (!place) return;
        this.#absentees.locate(place.component);
        this.#dialogs.set(
          place.component,
          [...lineage(place.host)].find(({ nodeName }) => nodeName === 'LT-DIALOG'),
        );
      },
      true,
    );
  }

  note(node: RemoteNode): void {
    if (!node.editor) return;
    const pending = [...node.editor.drafts.values()].flatMap((draft) => [...draft.pending]);
    const parked = [...this.#parked.values()].some((other) => other.node === node);
    if (pending.length) this.#sent.set(node, new Set([...(this.#sent.get(node) ?? []), ...pending]));
    else if (!parked) this.#sent.delete(node);
  }

  leave(element: HTMLElement, node: RemoteNode): void {
    const dropped = !node.stale && node.siblings.get(node.id) !== node;
    if (!dropped || node.isExtension || !node.editor) return;
    this.#absentees.leave(this.#places.componentOf(element, node), element, node);
    if (![...node.editor.drafts.values()].some(({ ahead }) => ahead)) return;
    this.#park(element, node);
    // The refusals are yet to come.
    const fail = (error: LiitinError): unknown =>
      this.hold(element, node, error) || dispatchError(error, element);
    node.addView({ update() {}, call() {}, fail });
  }

  /** @returns Whether the error is the refusal of an edit that may yet be made again. */
  hold(element: HTMLElement, node: RemoteNode, error: LiitinError): boolean {
    if (error.code !== 'refused' || error.value === undefined || node.isExtension) return false;
    // This refusal has all of the text.
    if (node.stale) this.#absentees.forget(node);
    const component = this.#places.componentOf(element, node);
    // Its input has gone on to the node that took its place.
    if (component.node !== node && !node.editor?.drafts.size) return true;
    if (component.node !== node || !(isAway(element) || node.state.hidden)) return false;
    const { refusals } = this.#park(element, node);
    const report = (): void => {
      refusals.set(error, () => {});
      dispatchError(error, element);
    };
    setTimeout(() => refusals.get(error)?.(), RETURN_MS);
    refusals.set(error, report);
    return true;
  }

  restore(): void {
    for (const [component, parked] of this.#parked) {
      const element = shownNow(component);
      if (!element) continue;
      this.#parked.delete(component);
      const { node } = component;
      if (parked.siblings === node.siblings && this.#resend(parked, node)) parked.refusals.clear();
      for (const report of parked.refusals.values()) report();
      // Before the caret is put back in it.
      bindingOf(element)?.render();
    }
    this.#absentees.check();
  }

  #park(element: HTMLElement, node: RemoteNode): Parked {
    const component = this.#places.componentOf(element, node);
    const all = this.#parked;
    if (!all.has(component)) {
      const keys = [...(node.editor?.drafts.keys() ?? [])];
      const dialog = this.#dialogs.get(component);
      all.set(component, {
        node,
        siblings: node.siblings,
        known: new Map(keys.map((key) => [key, node.value(key)])),
        refusals: new Map(),
        isOver: dialog instanceof Element && isAway(dialog),
      });
    }
    if (all.size > REMEMBERED) all.delete(all.keys().next().value!);
    return all.get(component)!;
  }

  /** @returns Whether all input has found its place. */
  #resend({ node: old, known, refusals, isOver }: Parked, node: RemoteNode): boolean {
    const json = (value: unknown): string => JSON.stringify(node.client.tree.encode(value, ''));
    const refused = [...refusals.keys()].map(({ value }) => json(value));
    let complete = !(isOver || node.state.disabled || node.state.readOnly);
    for (const [key, before] of complete ? known : []) {
      const draft = old.editor!.drafts.get(key);
      // The server has set a value of its own.
      if (!draft) complete = false;
      if (!draft || (draft.ahead ? old === node : !refused.includes(json(draft.value)))) continue;
      // A component that has gone tells of no edits that it took at the last moment.
      let expected = [json(before)];
      for (const request of this.#sent.get(old) ?? []) {
        const value = JSON.stringify(request.rest[1]);
        if (request.rest[0] !== key || refused.includes(value)) continue;
        expected = draft.pending.has(request) ? [...expected, value] : [value];
      }
      if (!expected.includes(json(node.value(key)))) complete = false;
      else {
        const defer = draft.waitsFor === 'call';
        if (old !== node) old.editor!.drafts.delete(key);
        node.edits.edit(key, draft.value, { defer });
      }
    }
    return complete;
  }
}
