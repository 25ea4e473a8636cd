import { COST, Holding, type Budget } from '../base/budget.js';
import { weigh } from '../base/weight.js';
import type { ComponentNode } from '../tree/component-node.js';

interface Input {
  readonly bytesByKey: Map<string, number>;
  /** Whether the UI holds the component. If only the application does, that is no longer the page's doing. */
  held: boolean;
}

/** The account of what one page has put in its fields. */
export class HeldInput {
  #holding: Holding | undefined;
  #inputs: WeakMap<ComponentNode, Input> | undefined;

  constructor(budget: Budget) {
    this.#holding = new Holding(budget);
  }

  bytesOf(node: ComponentNode, key: string): number {
    return this.#inputs?.get(node)?.bytesByKey.get(key) ?? 0;
  }

  /** Charges for what a key has of the page's making, in place of what it had. A little is paid for already. */
  set(node: ComponentNode, key: string, bytes: number): void {
    const before = this.bytesOf(node, key);
    if (bytes <= COST.record && !before) return;
    const inputs = (this.#inputs ??= new WeakMap());
    const input = inputs.get(node) ?? { bytesByKey: new Map(), held: true };
    inputs.set(node, input);
    input.bytesByKey.set(key, bytes);
    if (input.held) this.#add(bytes - before);
  }

  /** The server has set a key. An object that is not empty may still have parts of the page's. */
  replaced(node: ComponentNode, key: string, value: unknown): void {
    const before = this.bytesOf(node, key);
    if (!before || (Object(value) === value && !(Array.isArray(value) && !value.length))) return;
    this.set(node, key, Math.min(before, weigh(value).bytes));
  }

  /** Starts or ends the charge for all that a component has. */
  hold(node: ComponentNode, held: boolean): void {
    const input = this.#inputs?.get(node);
    if (!input || input.held === held) return;
    input.held = held;
    for (const bytes of input.bytesByKey.values()) this.#add(held ? bytes : -bytes);
  }

  /** A component has taken another's place, and its input. */
  move(node: ComponentNode, next: ComponentNode): void {
    for (const [key, bytes] of this.#inputs?.get(node)?.bytesByKey ?? []) this.set(next, key, bytes);
    this.hold(node, false);
  }

  close(): void {
    this.#holding?.release();
    this.#holding = undefined;
  }

  #add(bytes: number): void {
    this.#holding?.set(this.#holding.bytes + bytes);
  }
}
